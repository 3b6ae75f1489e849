import { Module } from "@nestjs/common";
import { EventsModule } from "../events/events.module.js";
import { SettingsModule } from "../settings/settings.module.js";
import { MqttController } from "./mqtt.controller.js";
import { MqttLink } from "./mqtt.link.js";

@Module({ imports: [EventsModule, SettingsModule], controllers: [MqttController], providers: [MqttLink] })
export class MqttModule {}
