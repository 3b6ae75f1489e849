import type { SettingsProblem } from "glowsign/sdk";
import type { PlacedStatus } from "@glowsign/files";
import { isHostKey, type JsonObject, type PluginFolder, secretsIn } from "@glowsign/manifest";
import {
  checkHostSettings,
  checkPluginSettings,
  type FullHostSettings,
  invalidSettings,
  unknownKeyWarnings,
} from "@glowsign/plugin-settings";
import type { NetworkGrant } from "@glowsign/proto/cache";
import { err, ok, type Result, type Status } from "@glowsign/status";
import { withoutBlankColors } from "./blank-colors.js";
import { grantOf } from "./network-grant.js";
import { ownerEntries } from "./owner-entries.js";
import { Secrets } from "./secrets.js";

export interface Settings {
  readonly host: FullHostSettings;
  /** The plugin's own, with its defaults. The order in which the owner wrote the keys makes no difference. */
  readonly configJson: string;
  readonly grant: NetworkGrant;
  /** The only uploads that it may use. */
  readonly uploadNames: readonly string[];
}

/** The warnings and the secrets are known even if the settings are refused: a misspelt key is often why. */
export interface SettingsReview {
  readonly settings: Result<Settings, Status>;
  /** What is wrong with them, field by field. */
  readonly problems: readonly SettingsProblem[];
  readonly warnings: readonly PlacedStatus[];
  readonly secrets: Secrets;
}

/** Checks what the owner wrote for an instance: the host's keys by our schema, and the rest by the plugin's. */
export function reviewSettings(
  plugin: PluginFolder,
  written: JsonObject,
  moreSecrets: readonly string[] = [],
): SettingsReview {
  const { schema } = plugin;
  const own = Object.fromEntries(Object.entries(written).filter(([key]) => !isHostKey(key)));
  const host = checkHostSettings(plugin, written);
  const checked = schema
    ? checkPluginSettings(schema, withoutBlankColors(schema, own))
    : ok({ config: own, problems: [] });
  const problems = [...(checked.isOk() ? checked.value.problems : []), ...(host.isErr() ? host.error : [])];
  const settings = checked.andThen(({ config }) => {
    if (host.isErr() || problems.length > 0) return err(invalidSettings(problems));
    const sorted = Object.entries(config).sort(([a], [b]) => (a < b ? -1 : 1));
    const configJson = JSON.stringify(Object.fromEntries(sorted));
    return ok({
      host: host.value.settings,
      configJson,
      grant: grantOf(plugin, own),
      uploadNames: ownerEntries(schema ?? {}, own, "upload"),
    });
  });
  return {
    settings,
    problems,
    warnings: [...unknownKeyWarnings(schema ?? {}, own), ...(host.isOk() ? host.value.warnings : [])],
    secrets: new Secrets([...secretsIn(schema ?? {}, own), ...moreSecrets]),
  };
}
