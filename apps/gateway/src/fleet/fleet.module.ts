import { Module } from "@nestjs/common";
import { DisplayClient, MembershipClient, NotificationClient, OnDemandClient } from "@glowsign/rpc";
import { EventsModule } from "../events/events.module.js";
import { SettingsModule } from "../settings/settings.module.js";
import { TelemetryModule } from "../telemetry/telemetry.module.js";
import { FleetController } from "./fleet.controller.js";
import { FleetLink } from "./fleet.link.js";
import { SessionParts } from "./session.parts.js";

@Module({
  imports: [EventsModule, SettingsModule, TelemetryModule],
  controllers: [FleetController],
  providers: [DisplayClient, FleetLink, MembershipClient, NotificationClient, OnDemandClient, SessionParts],
})
export class FleetModule {}
