import * as z from "zod";
import type * as proto from "@glowsign/proto/settings";
import { PresetServiceService } from "@glowsign/proto/settings";
import { type Reply, RpcController } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { didYouMean, err, ok, type Result, type ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { DataFolder } from "../../disk/data-folder.js";
import { Mutex } from "../../disk/mutex.js";
import { MEGABYTE } from "../../disk/read-bounded.js";
import { StateFile } from "../../disk/state-file.js";
import { readObject } from "../json/json-values.js";
import { SettingsService } from "../settings.service.js";
import { findInstance } from "./entries.js";
import { InstanceEditor } from "./instance.editor.js";

const MOST_PRESETS = 200;
const MOST_BYTES = MEGABYTE;

const presetSchema = z.object({
  plugin: z.string(),
  name: z.string(),
  saved_epoch_ms: z.number(),
  config_json: z.string(),
});
type Preset = z.output<typeof presetSchema>;

@RpcController(PresetServiceService)
export class PresetController {
  private readonly file: StateFile<{ presets: Preset[] }>;
  private readonly mutex = new Mutex();
  private loading: Promise<void> | undefined;

  constructor(
    private readonly settings: SettingsService,
    private readonly instances: InstanceEditor,
    private readonly clock: Clock,
    folder: DataFolder,
  ) {
    this.file = new StateFile(folder.presets, z.object({ presets: z.array(presetSchema).default([]) }));
  }

  listPresets({ instance }: proto.ListPresetsRequest): ResultAsync<proto.ListPresetsResponse, Status> {
    return this.presetsOf(instance).map((presets) => ({
      presets: presets
        .sort((a, b) => a.name.localeCompare(b.name))
        .map(({ name, saved_epoch_ms, config_json }) => ({
          name,
          savedEpochMs: saved_epoch_ms,
          configJson: config_json,
        })),
    }));
  }

  savePreset({ instance, name, configJson }: proto.SavePresetRequest): Reply<proto.SavePresetResponse> {
    return safeTryOn(this, async function* () {
      const unsaved = configJson === undefined ? undefined : yield* readObject(configJson);
      const { plugin, config } = yield* this.instances.export(instance, unsaved);
      const preset = { plugin, name, saved_epoch_ms: this.clock.epochMs(), config_json: JSON.stringify(config) };
      yield* await this.change((presets) => withinLimits([...without(presets, preset), preset]));
      return await this.listPresets({ instance });
    });
  }

  applyPreset({ instance, name, author }: proto.ApplyPresetRequest): Reply<proto.ApplyPresetResponse> {
    return this.find(instance, name)
      .andThen(({ plugin, config_json }) =>
        readObject(config_json).asyncAndThen((config) => this.instances.import(instance, plugin, config, author)),
      )
      .map((saved) => ({ saved }));
  }

  deletePreset({ instance, name }: proto.DeletePresetRequest): Reply<proto.DeletePresetResponse> {
    return safeTryOn(this, async function* () {
      const preset = yield* this.find(instance, name);
      yield* await this.change((presets) => ok(without(presets, preset)));
      return await this.listPresets({ instance });
    });
  }

  private presetsOf(instance: string): ResultAsync<Preset[], Status> {
    return safeTryOn(this, async function* () {
      const { plugin } = yield* findInstance(this.settings.current.config, instance);
      const presets = yield* await this.all();
      return ok(presets.filter((preset) => preset.plugin === plugin));
    });
  }

  private find(instance: string, name: string): ResultAsync<Preset, Status> {
    return this.presetsOf(instance).andThen((presets) => {
      const preset = presets.find((each) => each.name === name);
      const hint = didYouMean(
        name,
        presets.map((each) => each.name),
      );
      return preset
        ? ok(preset)
        : err(status("NOT_FOUND", "UNKNOWN_PRESET", `There is no preset called "${name}".`, { hint }));
    });
  }

  private async all(): Promise<Result<Preset[], Status>> {
    await (this.loading ??= this.file.load());
    return this.file.damage ? err(this.file.damage) : ok(this.file.value.presets);
  }

  private change(next: (presets: Preset[]) => Result<Preset[], Status>): Promise<Result<void, Status>> {
    return this.mutex.run(async () =>
      (await this.all()).andThen(next).asyncAndThen((presets) => this.file.change(() => ({ presets }))),
    );
  }
}

function without(presets: readonly Preset[], { plugin, name }: Preset): Preset[] {
  return presets.filter((each) => each.plugin !== plugin || each.name !== name);
}

function withinLimits(presets: Preset[]): Result<Preset[], Status> {
  if (presets.length <= MOST_PRESETS && Buffer.byteLength(JSON.stringify(presets)) <= MOST_BYTES) return ok(presets);
  const message = `The limit is ${MOST_PRESETS} presets, and ${MOST_BYTES / MEGABYTE} MB for them all.`;
  return err(status("RESOURCE_EXHAUSTED", "TOO_MANY_PRESETS", message, { hint: "Delete some." }));
}
