import { Body, Delete, Get, HttpCode, Post, Query } from "@nestjs/common";
import * as z from "zod";
import type { PresetRequest, PresetsReply, SavedReply, SavePresetRequest } from "@glowsign/api";
import { ApiController, isoTime } from "@glowsign/http";
import type { StoredPreset } from "@glowsign/proto/settings";
import { PresetClient } from "@glowsign/rpc";
import { CallerName } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import { instanceQuery, type InstanceQuery, SAVING, settingsObject, settingsOf, toSavedReply } from "./saving.js";

const presetInput = instanceQuery.extend({ name: z.string().trim().min(1).max(64).describe("The preset's name.") });
const saveBody = presetInput.extend({
  config: settingsObject.optional().describe("The settings to keep. By default, the instance's saved ones."),
});

@ApiController("plugins/presets")
export class PresetsController {
  constructor(private readonly store: PresetClient) {}

  @Get()
  list(@Query({ schema: instanceQuery }) query: InstanceQuery): ResultAsync<PresetsReply, Status> {
    return this.store.listPresets({ instance: query.plugin_id }).map(toReply);
  }

  @Post()
  @HttpCode(200)
  save(@Body({ schema: saveBody }) { plugin_id, name, config }: SavePresetRequest): ResultAsync<PresetsReply, Status> {
    return this.store
      .savePreset({ instance: plugin_id, name, configJson: config && JSON.stringify(config) }, SAVING)
      .map(toReply);
  }

  @Post("apply")
  @HttpCode(200)
  apply(
    @Body({ schema: presetInput }) { plugin_id, name }: PresetRequest,
    @CallerName() author: string,
  ): ResultAsync<SavedReply, Status> {
    return this.store.applyPreset({ instance: plugin_id, name, author }, SAVING).map(toSavedReply);
  }

  @Delete()
  remove(@Query({ schema: presetInput }) { plugin_id, name }: PresetRequest): ResultAsync<PresetsReply, Status> {
    return this.store.deletePreset({ instance: plugin_id, name }, SAVING).map(toReply);
  }
}

function toReply({ presets }: { presets: StoredPreset[] }): PresetsReply {
  return {
    presets: presets.map(({ name, savedEpochMs, configJson }) => ({
      name,
      saved_at: isoTime(savedEpochMs),
      config: settingsOf(configJson),
    })),
  };
}
