import { Body, Delete, Get, HttpCode, Param, Post, Put, Query } from "@nestjs/common";
import * as z from "zod";
import type {
  ImportInstanceRequest,
  InstanceExport,
  InstanceListReply,
  InstanceSettingsReply,
  SavedReply,
  SaveInstanceRequest,
  SettingsObject,
  ToggleInstanceRequest,
} from "@glowsign/api";
import { ApiController, problemOrNull, seconds } from "@glowsign/http";
import { SaveKind } from "@glowsign/proto/settings";
import { InstanceEntry } from "@glowsign/proto/store";
import { InstanceClient } from "@glowsign/rpc";
import { CallerName } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import {
  instanceQuery,
  type InstanceQuery,
  revision,
  SAVING,
  settingsObject,
  settingsOf,
  toSavedReply,
} from "./saving.js";

const EXPORT_VERSION = 1;

const createBody = instanceQuery.extend({
  config: settingsObject.describe("The instance's settings: its plugin's, the host's, `plugin` and `enabled`."),
});
const saveBody = createBody.extend({ revision });
const toggleBody = instanceQuery.extend({ enabled: z.boolean().describe("Whether it is to run.") });
const resetBody = instanceQuery.extend({
  preserve_secrets: z.boolean().default(true).describe("Whether its secrets stay."),
});
const importBody = instanceQuery.extend({
  settings: z
    .object({
      format_version: z.literal(EXPORT_VERSION).describe("The version of the export's format."),
      plugin: z.string().min(1).describe("The plugin that the settings are for."),
      config: settingsObject.describe("The settings."),
    })
    .describe("What an export gave."),
});

@ApiController("plugins")
export class InstancesController {
  constructor(private readonly store: InstanceClient) {}

  @Get("instances")
  list(): ResultAsync<InstanceListReply, Status> {
    return this.store.listPlaylist({}).map(({ instances, revision }) => ({
      instances: instances.map(({ entry = InstanceEntry.create(), displayDurationMs, error }) => ({
        ...entry,
        display_duration: seconds(displayDurationMs),
        error: problemOrNull(error),
      })),
      revision,
    }));
  }

  @Get("instances/:name")
  read(@Param("name") name: string): ResultAsync<InstanceSettingsReply, Status> {
    return this.store.getInstance({ name }).map(({ entry = InstanceEntry.create(), configJson, revision }) => ({
      ...entry,
      config: settingsOf(configJson),
      revision,
    }));
  }

  @Post("instances")
  @HttpCode(200)
  create(
    @Body({ schema: createBody }) body: SaveInstanceRequest,
    @CallerName() author: string,
  ): ResultAsync<SavedReply, Status> {
    return this.save(body, SaveKind.CREATE, author);
  }

  @Delete("instances/:name")
  remove(@Param("name") name: string, @CallerName() author: string): ResultAsync<SavedReply, Status> {
    return this.store.removeInstance({ name, author }, SAVING).map(toSavedReply);
  }

  @Get("config")
  config(@Query({ schema: instanceQuery }) query: InstanceQuery): ResultAsync<SettingsObject, Status> {
    return this.read(query.plugin_id).map(({ config }) => config);
  }

  @Post("config")
  @HttpCode(200)
  merge(
    @Body({ schema: saveBody }) body: SaveInstanceRequest,
    @CallerName() author: string,
  ): ResultAsync<SavedReply, Status> {
    return this.save(body, SaveKind.MERGE, author);
  }

  @Put("config")
  replace(
    @Body({ schema: saveBody }) body: SaveInstanceRequest,
    @CallerName() author: string,
  ): ResultAsync<SavedReply, Status> {
    return this.save(body, SaveKind.REPLACE, author);
  }

  @Post("toggle")
  @HttpCode(200)
  toggle(
    @Body({ schema: toggleBody }) body: ToggleInstanceRequest,
    @CallerName() author: string,
  ): ResultAsync<SavedReply, Status> {
    return this.store.toggleInstance({ name: body.plugin_id, enabled: body.enabled, author }, SAVING).map(toSavedReply);
  }

  @Post("config/reset")
  @HttpCode(200)
  reset(
    @Body({ schema: resetBody }) body: z.output<typeof resetBody>,
    @CallerName() author: string,
  ): ResultAsync<SavedReply, Status> {
    return this.store
      .resetInstance({ name: body.plugin_id, keepSecrets: body.preserve_secrets, author }, SAVING)
      .map(toSavedReply);
  }

  @Get("config/export")
  export(@Query({ schema: instanceQuery }) query: InstanceQuery): ResultAsync<InstanceExport, Status> {
    return this.store
      .exportInstance({ name: query.plugin_id })
      .map(({ plugin, configJson }) => ({ format_version: EXPORT_VERSION, plugin, config: settingsOf(configJson) }));
  }

  @Post("config/import")
  @HttpCode(200)
  import(
    @Body({ schema: importBody }) { plugin_id, settings }: ImportInstanceRequest,
    @CallerName() author: string,
  ): ResultAsync<SavedReply, Status> {
    const request = { name: plugin_id, plugin: settings.plugin, configJson: JSON.stringify(settings.config), author };
    return this.store.importInstance(request, SAVING).map(toSavedReply);
  }

  private save(
    { plugin_id, config, revision }: SaveInstanceRequest,
    kind: SaveKind,
    author: string,
  ): ResultAsync<SavedReply, Status> {
    return this.store
      .saveInstance({ name: plugin_id, configJson: JSON.stringify(config), kind, author, revision }, SAVING)
      .map(toSavedReply);
  }
}
