import { isRecord } from "@glowsign/settings";
import type { Setting } from "./setting.js";

export const SWITCHED_OFF = "It was switched off, so there is nothing to bring over.";
export const ALWAYS_SO = "Glowsign always works this way.";
const PACES_ITSELF = "Glowsign paces its own updates, requests and frames.";

const LAYS_OUT_ITSELF = "Glowsign chooses fonts, sizes and places to fit the panel.";
const NO_PLUGIN = "No plugin of Glowsign's takes its place, and LEDMatrix's own are Python, which it does not run.";
const NO_SETTING = "Glowsign has no such setting.";

/** By a key's name, wherever it is. */
const REASONS: readonly (readonly [key: RegExp, reason: string])[] = [
  [/^web_display_autostart$/, "The sign plays whenever Glowsign runs."],
  [/^plugin_system$/, "Glowsign finds and loads plugins in its own way."],
  [/date_format$/, "Dates are written as the sign's locale has them."],
  [/^test_mode$/, "`glowsign up --demo` shows made-up data instead."],
  [/^logo_(dir|url_template|fetch_enabled)$/, "Glowsign fetches the logos that it shows."],
  [/update_interval|polling|timeout|_fps$|cache|background_service|requests|_multiplier$|market_hours/i, PACES_ITSELF],
  [/font|^customization$|^position_|^layout|^center_|_gap|_size$|_ratio$|^style$|_align$/, LAYS_OUT_ITSELF],
];

/** Why a setting that no feature spoke for stays behind. */
export function usualReason({ key, path, value }: Setting): string {
  const isPlugin = path.length === 1 && isRecord(value) && "enabled" in value;
  return isPlugin ? NO_PLUGIN : (REASONS.find(([pattern]) => pattern.test(key))?.[1] ?? NO_SETTING);
}

export function secretReason({ path: [section] }: Setting): string {
  if (section === "github") return "Give a token when you install a plugin from a private repository.";
  if (String(section).endsWith("weather")) return "Glowsign's weather comes from Open-Meteo, which needs no key.";
  return "Nothing in Glowsign uses this secret.";
}
