import { Module } from "@nestjs/common";
import { ConfigClient, ImportClient, InstanceClient, PresetClient, SettingsClient } from "@glowsign/rpc";
import { ConfigTextController } from "./config-text.controller.js";
import { ControlsController } from "./controls.controller.js";
import { ImportsController } from "./imports.controller.js";
import { InstancesController } from "./instances.controller.js";
import { PresetsController } from "./presets.controller.js";
import { PreviewController } from "./preview.controller.js";
import { SettingsController } from "./settings.controller.js";
import { SignSettingsFeed } from "./sign-settings.feed.js";

@Module({
  controllers: [
    ConfigTextController,
    ControlsController,
    ImportsController,
    InstancesController,
    PresetsController,
    PreviewController,
    SettingsController,
  ],
  providers: [ConfigClient, ImportClient, InstanceClient, PresetClient, SettingsClient, SignSettingsFeed],
  exports: [SignSettingsFeed],
})
export class SettingsModule {}
