import { Injectable } from "@nestjs/common";
import { isObject, type JsonObject, memberOf, mergePatch } from "@glowsign/manifest";
import type { Saved } from "@glowsign/proto/settings";
import type { Instance } from "@glowsign/settings";
import { err, ok, type Result, type ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { isManaged } from "../../fleet/managed-edits.js";
import { mergedSettings } from "../../fleet/merged-settings.js";
import { type Change, SettingsEditor } from "../saving/settings.editor.js";
import { maskSettings, withAnyMasks } from "../secrets/masks.js";
import { SchemaBook } from "../secrets/schema.book.js";
import { pluginOf } from "../secrets/sections.js";
import { SettingsService } from "../settings.service.js";
import {
  entryIn,
  findInstance,
  replaced,
  requireEntry,
  withEntry,
  withoutIdentity,
  withoutInstances,
} from "./entries.js";

type Saving = ResultAsync<Saved, Status>;
type Stamp = Pick<Change, "author" | "revision">;

export interface InstanceView {
  readonly instance: Instance;
  /** Its entry, with masks: the file's own, unless the whole instance is a hub's. */
  readonly config: JsonObject;
  readonly revision: string;
}

/** Reads and changes one instance at a time. */
@Injectable()
export class InstanceEditor {
  constructor(
    private readonly settings: SettingsService,
    private readonly editor: SettingsEditor,
    private readonly book: SchemaBook,
  ) {}

  /** `unsaved` is masked and given in the place of what is saved. */
  read(name: string, unsaved?: JsonObject): ResultAsync<InstanceView, Status> {
    const state = this.settings.current;
    const { written, revision } = state.file;
    return safeTryOn(this, async function* () {
      const instance = yield* findInstance(state.config, name);
      const knowledge = await this.book.consult([instance.plugin]);
      const saved = isManaged(["plugins", name], state.overlay) ? await mergedSettings(state, this.book) : written;
      const entry = unsaved ? { ...unsaved, plugin: instance.plugin } : entryIn(saved, name);
      const masked = entryIn(maskSettings({ plugins: { [name]: entry } }, knowledge), name);
      return ok({ instance, config: isObject(masked) ? masked : {}, revision });
    });
  }

  /** Its settings for another instance or another sign, which is to use secrets of its own. */
  export(name: string, unsaved?: JsonObject): ResultAsync<{ plugin: string; config: JsonObject }, Status> {
    return this.read(name, unsaved).map(({ instance, config }) => ({
      plugin: instance.plugin,
      config: withoutIdentity(withAnyMasks(config)),
    }));
  }

  merge(name: string, patch: JsonObject, stamp: Stamp): Saving {
    return this.save(name, (entry) => ok(mergePatch(entry, patch)), { ...stamp, manner: "patch" });
  }

  replace(name: string, config: JsonObject, stamp: Stamp): Saving {
    return this.save(name, (entry) => ok(replaced(entry, config)), { ...stamp, manner: "form" });
  }

  create(name: string, config: JsonObject, author: string): Saving {
    return this.save(name, (entry) => (entry === undefined ? ok(config) : err(nameTaken(name))), { author });
  }

  /** Settings that were exported from an instance of `plugin`. */
  import(name: string, plugin: string, config: JsonObject, author: string): Saving {
    const change = (entry: unknown = name === plugin ? {} : { plugin }): Result<JsonObject, Status> =>
      pluginOf(name, entry) === plugin
        ? ok(replaced(entry, withoutIdentity(withAnyMasks(config))))
        : err(otherPlugin(name, pluginOf(name, entry), plugin));
    return this.save(name, change, { author, manner: "form", isUnattended: true });
  }

  reset(name: string, keepsSecrets: boolean, author: string): Saving {
    const terms = { author, manner: keepsSecrets ? "form" : "text", isUnattended: true } as const;
    return findInstance(this.settings.current.config, name).asyncAndThen(() =>
      this.save(name, (entry) => ok(replaced(entry, {})), terms),
    );
  }

  /** It needs no runner, unless there is no such instance yet: then the plugin of that name gets one. */
  toggle(name: string, enabled: boolean, author: string): Saving {
    const change = (entry: unknown): Result<JsonObject, Status> =>
      ok(mergePatch(entry, enabled && memberOf(entry, "enabled") === undefined ? {} : { enabled }));
    if (entryIn(this.settings.current.file.written, name) === undefined)
      return this.save(name, change, { author, isUnattended: true });
    return this.editor.change({
      author,
      apply: (settings) =>
        requireEntry(settings, name)
          .andThen(change)
          .map((entry) => withEntry(settings, name, entry)),
    });
  }

  remove(name: string, author: string): Saving {
    return this.editor.change({
      author,
      apply: (settings) => requireEntry(settings, name).map(() => withoutInstances(settings, [name])),
    });
  }

  private save(
    name: string,
    change: (entry: unknown) => Result<JsonObject, Status>,
    terms: Omit<Change, "apply" | "plugins">,
  ): Saving {
    return this.editor.change({
      ...terms,
      plugins: (settings) =>
        change(entryIn(settings, name)).match(
          (entry) => [pluginOf(name, entry)],
          () => [],
        ),
      apply: (settings) => change(entryIn(settings, name)).map((entry) => withEntry(settings, name, entry)),
    });
  }
}

function nameTaken(name: string): Status {
  return status("ALREADY_EXISTS", "INSTANCE_EXISTS", `There already is an instance called "${name}".`, {
    hint: "Choose another name.",
  });
}

function otherPlugin(name: string, own: string, other: string): Status {
  const message = `These settings are for the plugin "${other}", but "${name}" is an instance of "${own}".`;
  return status("INVALID_ARGUMENT", "WRONG_PLUGIN", message, { hint: "Import them under a new name." });
}
