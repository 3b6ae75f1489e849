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
import { MqttStatus } from "../mqtt/mqtt.status.js";
import { EventFeed } from "./event.feed.js";
import { EventsController } from "./events.controller.js";
import { TopicSources } from "./topic.sources.js";

@Module({
  controllers: [EventsController],
  providers: [
    DisplayClient,
    EventFeed,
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
  exports: [EventFeed, MqttStatus],
})
export class EventsModule {}
