import { Module } from "@nestjs/common";
import { BackupClient, SettingsClient } from "@glowsign/rpc";
import { FieldsModule } from "../fields/fields.module.js";
import { PluginsModule } from "../plugins/plugins.module.js";
import { InstanceMeters } from "./instance.meters.js";
import { InstanceRoster } from "./instance.roster.js";
import { InstanceTools } from "./instance.tools.js";

@Module({
  imports: [PluginsModule, FieldsModule],
  providers: [BackupClient, SettingsClient, InstanceMeters, InstanceRoster, InstanceTools],
  exports: [InstanceRoster],
})
export class InstancesModule {}
