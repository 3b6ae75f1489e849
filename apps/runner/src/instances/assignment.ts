import { isDeepStrictEqual } from "node:util";
import { type Manifest, modesOf, type PluginFolder } from "@glowsign/manifest";
import type { InstanceSettings } from "@glowsign/proto/store";
import { fromFailure } from "@glowsign/rpc";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import type { Surroundings } from "../plugins/session.js";
import { modeName } from "../reels/output.js";

/** What an instance is to be. */
export interface Assignment {
  readonly name: string;
  readonly pluginId: string;
  /** Its plugin, or why it cannot have it. */
  readonly plugin: Result<PluginFolder, Status>;
  readonly settingsJson: string;
  /** Texts in the settings that are secret, whatever the schema says. */
  readonly secrets: readonly string[];
  readonly enabled: boolean;
  /** Enabled, or asked for as a preview. */
  readonly isActive: boolean;
  readonly surroundings: Surroundings;
}

export interface Situation {
  readonly find: (pluginId: string) => Result<PluginFolder, Status>;
  readonly previews: readonly string[];
  readonly surroundings: Surroundings;
}

/** Gives each instance its plugin. Of two that would answer to one name, the later is refused. */
export function assign(
  instances: readonly InstanceSettings[],
  { find, previews, surroundings }: Situation,
): Assignment[] {
  const owners = new Map<string, string>();
  const claimNames = (instance: string, manifest: Manifest): Result<void, Status> => {
    const names = [instance, ...modesOf(manifest).map((mode) => modeName(instance, mode))];
    for (const name of names) {
      const owner = owners.get(name);
      if (owner !== undefined) return err(collision(name, owner));
    }
    for (const name of names) owners.set(name, instance);
    return ok();
  };

  return instances.flatMap(({ entry, settingsJson, secrets, error }) => {
    if (!entry) return [];
    const { name, plugin: pluginId, enabled } = entry;
    const plugin = (error ? err(fromFailure(error)) : find(pluginId))
      .andThrough(({ manifest }) => (manifest.kind === "display" ? ok() : err(notForDisplay(manifest))))
      .andThrough(({ manifest }) => claimNames(name, manifest));
    return {
      name,
      pluginId,
      plugin,
      settingsJson,
      secrets,
      enabled,
      isActive: enabled || previews.includes(name),
      surroundings,
    };
  });
}

export function isSameAssignment(
  { plugin: a, ...restOfA }: Assignment,
  { plugin: b, ...restOfB }: Assignment,
): boolean {
  // A plugin is another object once any of its files has changed, even if its manifest has not.
  const isSamePlugin = a.isOk() ? b.isOk() && a.value === b.value : b.isErr() && isDeepStrictEqual(a.error, b.error);
  return isSamePlugin && isDeepStrictEqual(restOfA, restOfB);
}

function collision(name: string, owner: string): Status {
  return status("ALREADY_EXISTS", "MODE_NAME_TAKEN", `The name "${name}" already belongs to the instance "${owner}".`, {
    hint: "Rename one of the two instances. A mode is named after its instance: <instance>_<mode>.",
  });
}

function notForDisplay({ id, kind }: Manifest): Status {
  const [what, use] =
    kind === "library"
      ? ["a library", "The plugins that require it use it"]
      : ["an output format", "`glowsign info --format` uses the plugin"];
  return status("FAILED_PRECONDITION", "NOT_A_DISPLAY_PLUGIN", `"${id}" is ${what}, so it has no instances.`, {
    hint: `Remove this instance. ${use} without one.`,
  });
}
