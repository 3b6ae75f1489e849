import type * as z from "zod";
import type { SettingsProblem } from "glowsign/sdk";
import { fieldName, type JsonObject, memberOf, type PluginFolder, SCHEMA_FILE } from "@glowsign/manifest";
import { explainError, type HostSettings, hostSettingsSchema, shapeOf } from "@glowsign/settings";
import { err, ok, type Result, type Status, status } from "@glowsign/status";

export type FullHostSettings = HostSettings & { readonly update_interval: number };

export interface CheckedHostSettings {
  readonly settings: FullHostSettings;
  readonly warnings: readonly Status[];
}

const BOUNDS = [
  { keyword: "minimum", words: "at least", holds: (value: number, bound: number) => value >= bound },
  { keyword: "maximum", words: "at most", holds: (value: number, bound: number) => value <= bound },
  { keyword: "exclusiveMinimum", words: "more than", holds: (value: number, bound: number) => value > bound },
  { keyword: "exclusiveMaximum", words: "less than", holds: (value: number, bound: number) => value < bound },
];

/** The owner's entry comes first, then the default in the plugin's schema, then the manifest's, then the host's. */
export function checkHostSettings(
  { manifest, schema }: PluginFolder,
  written: JsonObject,
): Result<CheckedHostSettings, SettingsProblem[]> {
  const values: Record<string, unknown> = {};
  const problems: SettingsProblem[] = [];
  const warnings: Status[] = [];
  for (const [key, type] of Object.entries<z.ZodType>(hostSettingsSchema.shape)) {
    const rule = memberOf(schema?.properties, key);
    const [entry, fallback] = [memberOf(written, key), memberOf(rule, "default")];
    if (entry !== undefined) {
      values[key] = entry;
      problems.push(...outOfBounds(key, entry, rule));
    } else if (fallback !== undefined) {
      if (type.safeParse(fallback).success) values[key] = fallback;
      else warnings.push(unusableDefault(key));
    }
  }
  const parsed = hostSettingsSchema.safeParse(values);
  if (parsed.error) problems.push(toProblem(parsed.error, values));
  if (!parsed.success || problems.length > 0) return err(problems);
  const {
    update_interval = manifest.update_interval,
    vegas_mode = manifest.vegas_mode,
    vegas_panel_count = manifest.vegas_panel_count,
  } = parsed.data;
  return ok({ settings: { ...parsed.data, update_interval, vegas_mode, vegas_panel_count }, warnings });
}

function outOfBounds(field: string, value: unknown, rule: unknown): SettingsProblem[] {
  return BOUNDS.flatMap(({ keyword, words, holds }) => {
    const bound = memberOf(rule, keyword);
    const isOut = typeof value === "number" && typeof bound === "number" && !holds(value, bound);
    return isOut ? [{ field, message: `must be ${words} ${bound} for this plugin` }] : [];
  });
}

function toProblem(error: z.ZodError, values: JsonObject): SettingsProblem {
  const { path, complaint } = explainError(error, shapeOf(hostSettingsSchema), values);
  return { field: fieldName(path), message: complaint };
}

function unusableDefault(key: string): Status {
  const message = `The default that ${SCHEMA_FILE} gives "${key}" is not a value of that setting, and is not used.`;
  return status("INVALID_ARGUMENT", "INVALID_SCHEMA", message, { hint: "The plugin's author can correct it." });
}
