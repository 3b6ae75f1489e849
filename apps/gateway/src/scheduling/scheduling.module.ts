import { Module } from "@nestjs/common";
import {
  HoursClient,
  NotificationClient,
  OnDemandClient,
  PageClient,
  TestPatternClient,
  TimedRequestClient,
} from "@glowsign/rpc";
import { HoursController } from "./hours.controller.js";
import { NotificationsController } from "./notifications.controller.js";
import { OnDemandController } from "./on-demand.controller.js";
import { PushedPagesController } from "./pushed-pages.controller.js";
import { TestPatternsController } from "./test-patterns.controller.js";
import { TimedRequestsController } from "./timed-requests.controller.js";

@Module({
  controllers: [
    HoursController,
    NotificationsController,
    OnDemandController,
    PushedPagesController,
    TestPatternsController,
    TimedRequestsController,
  ],
  providers: [HoursClient, NotificationClient, OnDemandClient, PageClient, TestPatternClient, TimedRequestClient],
})
export class SchedulingModule {}
