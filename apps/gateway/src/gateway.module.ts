import { Module } from "@nestjs/common";
import { CacheClient, DisplayClient, FieldClient, PluginClient, ThumbnailClient, UploadClient } from "@glowsign/rpc";
import { AccessModule } from "./access/access.module.js";
import { BackupsModule } from "./backups/backups.module.js";
import { CacheController } from "./cache/cache.controller.js";
import { DisplayController } from "./display/display.controller.js";
import { FrameFeed } from "./display/frame.feed.js";
import { EventsModule } from "./events/events.module.js";
import { FieldsController } from "./fields/fields.controller.js";
import { FleetModule } from "./fleet/fleet.module.js";
import { FontsModule } from "./fonts/fonts.module.js";
import { GrpcController } from "./grpc/grpc.controller.js";
import { ServicesController } from "./health/services.controller.js";
import { InstallsModule } from "./installs/installs.module.js";
import { LedMatrixModule } from "./ledmatrix/ledmatrix.module.js";
import { MdnsAnnouncer } from "./mdns/mdns.announcer.js";
import { MqttModule } from "./mqtt/mqtt.module.js";
import { PluginsController } from "./plugins/plugins.controller.js";
import { PushedFramesModule } from "./pushed-frames/pushed-frames.module.js";
import { SchedulingModule } from "./scheduling/scheduling.module.js";
import { SettingsModule } from "./settings/settings.module.js";
import { TelemetryModule } from "./telemetry/telemetry.module.js";
import { ThumbnailsController } from "./uploads/thumbnails.controller.js";
import { UploadsController } from "./uploads/uploads.controller.js";
import { WallModule } from "./wall/wall.module.js";

@Module({
  imports: [
    AccessModule,
    BackupsModule,
    EventsModule,
    FleetModule,
    FontsModule,
    InstallsModule,
    LedMatrixModule,
    MqttModule,
    PushedFramesModule,
    SchedulingModule,
    SettingsModule,
    TelemetryModule,
    WallModule,
  ],
  controllers: [
    CacheController,
    DisplayController,
    FieldsController,
    GrpcController,
    PluginsController,
    ServicesController,
    ThumbnailsController,
    UploadsController,
  ],
  providers: [
    CacheClient,
    DisplayClient,
    FieldClient,
    FrameFeed,
    MdnsAnnouncer,
    PluginClient,
    ThumbnailClient,
    UploadClient,
  ],
})
export class GatewayModule {}
