import { Module } from "@nestjs/common";
import {
  DisplayClient,
  FontClient,
  NotificationClient,
  OnDemandClient,
  OperationClient,
  PluginClient,
  SettingsClient,
  UploadClient,
  WallClient,
} from "@glowsign/rpc";
import { FleetStatus } from "../fleet/fleet.status.js";
import { MqttStatus } from "../mqtt/mqtt.status.js";
import { EventFeed } from "./event.feed.js";
import { EventsController } from "./events.controller.js";
import { TopicSources } from "./topic.sources.js";

@Module({
  controllers: [EventsController],
  providers: [
    DisplayClient,
    EventFeed,
    FleetStatus,
    FontClient,
    MqttStatus,
    NotificationClient,
    OnDemandClient,
    OperationClient,
    PluginClient,
    SettingsClient,
    TopicSources,
    UploadClient,
    WallClient,
  ],
  exports: [EventFeed, FleetStatus, MqttStatus],
})
export class EventsModule {}
