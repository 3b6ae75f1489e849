import { memberOf } from "@glowsign/manifest";
import type * as proto from "@glowsign/proto/settings";
import { InstanceServiceService, SaveKind } from "@glowsign/proto/settings";
import { type Call, type Reply, RpcController, toFailure } from "@glowsign/rpc";
import { hostSettingsSchema, type Instance } from "@glowsign/settings";
import { ok, type Result, type Status } from "@glowsign/status";
import { readObject, valueAt } from "../json/json-values.js";
import { SchemaBook } from "../secrets/schema.book.js";
import type { Knowledge } from "../secrets/sections.js";
import { entryOf } from "../settings.controller.js";
import { SettingsService } from "../settings.service.js";
import { inRotationOrder } from "./entries.js";
import { InstanceEditor } from "./instance.editor.js";
import { Previewer } from "./previewer.js";

@RpcController(InstanceServiceService)
export class InstanceController {
  constructor(
    private readonly settings: SettingsService,
    private readonly instances: InstanceEditor,
    private readonly previewer: Previewer,
    private readonly book: SchemaBook,
  ) {}

  async listPlaylist(): Promise<Result<proto.ListPlaylistResponse, Status>> {
    const { config, file } = this.settings.current;
    const knowledge = await this.book.consult(config.instances.map(({ plugin }) => plugin));
    const instances = inRotationOrder(config).map((instance) => ({
      entry: entryOf(instance),
      displayDurationMs: displaySecondsOf(instance, knowledge) * 1000,
      error: instance.error && toFailure(instance.error),
    }));
    return ok({ instances, revision: file.revision });
  }

  getInstance({ name }: proto.GetInstanceRequest): Reply<proto.GetInstanceResponse> {
    return this.instances.read(name).map(({ instance, config, revision }) => ({
      entry: entryOf(instance),
      configJson: JSON.stringify(config),
      revision,
    }));
  }

  saveInstance({
    name,
    configJson,
    kind,
    author,
    revision,
  }: proto.SaveInstanceRequest): Reply<proto.SaveInstanceResponse> {
    return readObject(configJson)
      .asyncAndThen((config) => {
        if (kind === SaveKind.CREATE) return this.instances.create(name, config, author);
        if (kind === SaveKind.REPLACE) return this.instances.replace(name, config, { author, revision });
        return this.instances.merge(name, config, { author, revision });
      })
      .map((saved) => ({ saved }));
  }

  toggleInstance({ name, enabled, author }: proto.ToggleInstanceRequest): Reply<proto.ToggleInstanceResponse> {
    return this.instances.toggle(name, enabled, author).map((saved) => ({ saved }));
  }

  resetInstance({ name, keepSecrets, author }: proto.ResetInstanceRequest): Reply<proto.ResetInstanceResponse> {
    return this.instances.reset(name, keepSecrets, author).map((saved) => ({ saved }));
  }

  removeInstance({ name, author }: proto.RemoveInstanceRequest): Reply<proto.RemoveInstanceResponse> {
    return this.instances.remove(name, author).map((saved) => ({ saved }));
  }

  exportInstance({ name }: proto.ExportInstanceRequest): Reply<proto.ExportInstanceResponse> {
    return this.instances.export(name).map(({ plugin, config }) => ({ plugin, configJson: JSON.stringify(config) }));
  }

  importInstance({
    name,
    plugin,
    configJson,
    author,
  }: proto.ImportInstanceRequest): Reply<proto.ImportInstanceResponse> {
    return readObject(configJson)
      .asyncAndThen((config) => this.instances.import(name, plugin, config, author))
      .map((saved) => ({ saved }));
  }

  previewInstance(
    { name, configJson }: proto.PreviewInstanceRequest,
    { signal }: Call,
  ): Reply<proto.PreviewInstanceResponse> {
    return readObject(configJson).asyncAndThen((config) => this.previewer.preview(name, config, signal));
  }
}

function displaySecondsOf({ plugin, settings }: Instance, { schemas }: Knowledge): number {
  const rule = hostSettingsSchema.shape.display_duration;
  const fallback = valueAt(schemas.get(plugin)?.schema, ["properties", "display_duration", "default"]);
  return rule.safeParse(memberOf(settings, "display_duration") ?? fallback).data ?? rule.parse(undefined);
}
