import { readJsonText } from "@glowsign/files";
import { type JsonObject, mergePatch } from "@glowsign/manifest";
import type * as proto from "@glowsign/proto/settings";
import { ConfigServiceService } from "@glowsign/proto/settings";
import { type Reply, RpcController, toFailure } from "@glowsign/rpc";
import { err, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { ConfigHistory } from "./history/config.history.js";
import type { StoredVersion } from "./history/version.shelf.js";
import { readObject, withEdit } from "./json/json-values.js";
import { SettingsEditor } from "./saving/settings.editor.js";
import { TextEditor } from "./saving/text.editor.js";
import { maskSettings, withAnyMasks } from "./secrets/masks.js";
import { SchemaBook } from "./secrets/schema.book.js";
import { type Secrets, secretsSchema } from "./secrets/secret.vault.js";
import { SettingsService } from "./settings.service.js";

type Later<T> = Promise<Result<T, Status>>;

@RpcController(ConfigServiceService)
export class ConfigController {
  constructor(
    private readonly settings: SettingsService,
    private readonly editor: SettingsEditor,
    private readonly texts: TextEditor,
    private readonly history: ConfigHistory,
    private readonly book: SchemaBook,
  ) {}

  async getSignSettings(): Later<proto.GetSignSettingsResponse> {
    const knowledge = await this.book.consult([]);
    const { file, config } = this.settings.current;
    return ok({
      configJson: JSON.stringify(maskSettings(withEdit(file.written, { path: ["plugins"] }), knowledge)),
      effectiveJson: JSON.stringify(withAnyMasks(maskSettings(config.sign, knowledge))),
      revision: file.revision,
    });
  }

  patchSignSettings({
    patchJson,
    author,
    revision,
  }: proto.PatchSignSettingsRequest): Reply<proto.PatchSignSettingsResponse> {
    return readObject(patchJson)
      .andThrough((patch) => (Object.hasOwn(patch, "plugins") ? err(notTheSigns()) : ok()))
      .asyncAndThen((patch) => this.patch(patch, author, revision))
      .map((saved) => ({ saved }));
  }

  getControls(): Reply<proto.GetControlsResponse> {
    const { hardware, power, vegas_scroll } = this.settings.current.config.sign.display;
    return ok({ controls: { brightness: hardware.brightness, power, vegas: vegas_scroll.enabled } });
  }

  async setControls({ brightness, power, vegas, author }: proto.SetControlsRequest): Later<proto.SetControlsResponse> {
    const patch = [
      { path: ["display", "hardware", "brightness"], value: brightness },
      { path: ["display", "power"], value: power },
      { path: ["display", "vegas_scroll", "enabled"], value: vegas },
    ]
      .filter(({ value }) => value !== undefined)
      .reduce(withEdit, {});
    const saved = await this.patch(patch, author);
    return saved.isOk() ? this.getControls() : err(saved.error);
  }

  async getConfigText(): Later<proto.GetConfigTextResponse> {
    return ok(await this.texts.read());
  }

  async checkConfigText({ text }: proto.CheckConfigTextRequest): Later<proto.CheckConfigTextResponse> {
    const findings = (await this.texts.check(text)).map(({ status, isError }) => ({
      failure: toFailure(status),
      isError,
      ...(status.position ?? { line: 1, column: 1 }),
    }));
    return ok({ findings });
  }

  saveConfigText({ text, author, revision }: proto.SaveConfigTextRequest): Reply<proto.SaveConfigTextResponse> {
    return this.texts.save(text, author, revision).map((saved) => ({ saved }));
  }

  replaceConfig({ text, secretsJson, author }: proto.ReplaceConfigRequest): Reply<proto.ReplaceConfigResponse> {
    return readSecrets(secretsJson)
      .asyncAndThen((secrets) => this.texts.replace({ text, secrets }, author))
      .map((saved) => ({ saved }));
  }

  async listVersions(): Later<proto.ListVersionsResponse> {
    return ok({ versions: (await this.history.list()).map(versionOf) });
  }

  async getVersion({ id }: proto.GetVersionRequest): Later<proto.GetVersionResponse> {
    const found = await this.history.find(id);
    return found.asyncMap(async (version) => ({
      version: versionOf(version),
      text: await this.texts.mask(version.text),
    }));
  }

  async restoreVersion({ id, author }: proto.RestoreVersionRequest): Later<proto.RestoreVersionResponse> {
    const found = await this.history.find(id);
    return found.asyncAndThen(({ text }) => this.texts.restore(text, author)).map((saved) => ({ saved }));
  }

  private patch(patch: JsonObject, author: string, revision?: string): ResultAsync<proto.Saved, Status> {
    return this.editor.change({
      author,
      revision,
      manner: "patch",
      apply: (settings) => ok(mergePatch(settings, patch)),
    });
  }
}

function versionOf({ id, saved_epoch_ms, author, changed, text }: StoredVersion): proto.Version {
  return {
    id: String(id),
    savedEpochMs: saved_epoch_ms,
    author: author ?? undefined,
    changed,
    sizeBytes: Buffer.byteLength(text),
  };
}

function readSecrets(json: string): Result<Secrets, Status> {
  return readJsonText(json || "{}", "The secrets").andThen(({ value }) => {
    const { data } = secretsSchema.safeParse(value);
    return data
      ? ok(data)
      : err(status("INVALID_ARGUMENT", "INVALID_SECRETS", "Each secret has to be a text or a number."));
  });
}

function notTheSigns(): Status {
  return status("INVALID_ARGUMENT", "INVALID_SETTING", `"plugins" is not one of the sign's own settings.`, {
    hint: "Save each instance by itself, with /plugins/config.",
  });
}
