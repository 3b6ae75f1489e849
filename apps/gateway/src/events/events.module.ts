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
import { EventFeed } from "./event.feed.js";
import { EventsController } from "./events.controller.js";
import { TopicSources } from "./topic.sources.js";

@Module({
  controllers: [EventsController],
  providers: [
    DisplayClient,
    EventFeed,
    FontClient,
    NotificationClient,
    OnDemandClient,
    OperationClient,
    PluginClient,
    SettingsClient,
    TopicSources,
    UploadClient,
    WallClient,
  ],
  exports: [EventFeed],
})
export class EventsModule {}
