import { SchemaClient } from "@glowsign/rpc";
import { MembershipFile } from "../fleet/membership.file.js";
import { ConfigController } from "./config.controller.js";
import { ConfigRepository } from "./config.repository.js";
import { ConfigHistory } from "./history/config.history.js";
import { InstanceController } from "./instances/instance.controller.js";
import { InstanceEditor } from "./instances/instance.editor.js";
import { PresetController } from "./instances/preset.controller.js";
import { Previewer } from "./instances/previewer.js";
import { ConfigWriter } from "./saving/config.writer.js";
import { InstanceReviewer } from "./saving/instance.reviewer.js";
import { SettingsEditor } from "./saving/settings.editor.js";
import { TextEditor } from "./saving/text.editor.js";
import { SchemaBook } from "./secrets/schema.book.js";
import { SecretVault } from "./secrets/secret.vault.js";
import { SettingsController } from "./settings.controller.js";
import { SettingsService } from "./settings.service.js";

export const SETTINGS_CONTROLLERS = [ConfigController, InstanceController, PresetController, SettingsController];

export const SETTINGS_PROVIDERS = [
  ConfigHistory,
  ConfigRepository,
  ConfigWriter,
  InstanceEditor,
  InstanceReviewer,
  MembershipFile,
  Previewer,
  SchemaBook,
  SchemaClient,
  SecretVault,
  SettingsEditor,
  SettingsService,
  TextEditor,
];
