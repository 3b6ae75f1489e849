import { VEGAS_MODES } from "@glowsign/settings";
import type { Setting } from "./setting.js";
import type { Target } from "./target.js";

/** The groups in which LEDMatrix's plugins keep these settings. The older layout has them at the top. */
const GROUPS = ["global.display.", "global.", "display.", "display_options.", "data_settings.", ""];
const STEP_SECONDS = 0.01;

export function anywhereIn(section: Setting, key: string): Setting {
  return GROUPS.map((group) => section.at(group + key)).find(({ isSet }) => isSet) ?? section.at(key);
}

/** What LEDMatrix lets every plugin have. */
export function readTurn(section: Setting, to: Target): void {
  for (const key of ["display_duration", "live_priority", "vegas_panel_count"]) to.set(key, anywhereIn(section, key));
  const mode = section.at("vegas_mode");
  to.set("vegas_mode", mode, VEGAS_MODES.find((ours) => mode.text?.startsWith(ours)) ?? mode.value);
}

export function readTicker(section: Setting, to: Target): void {
  const find = (key: string): Setting => anywhereIn(section, key);
  readTurn(section, to);
  to.set("update_interval", find("update_interval"));
  readSteps(section, to);
  const dynamic = find("dynamic_duration");
  to.set("dynamic_duration", dynamic.entries().length > 0 ? dynamic.at("enabled") : dynamic);
  to.set("min_duration", dynamic.at("min_duration_seconds"));
  to.set("max_duration", dynamic.at("max_duration_seconds"));
  to.set("duration_buffer", dynamic.at("buffer_ratio"));
  for (const key of ["min_duration", "max_duration", "duration_buffer"]) to.set(key, find(key));
}

/** Our plugins have delays of their own, so a speed alone would not be the same speed. */
export function readSteps(section: Setting, to: Target): void {
  to.set("scroll_speed", anywhereIn(section, "scroll_speed"));
  to.set("scroll_delay", anywhereIn(section, "scroll_delay"));
  if (to.get("scroll_speed") && !to.get("scroll_delay")) to.fix("scroll_delay", STEP_SECONDS);
}

export function readPixelsPerSecond(speed: Setting, to: Target): void {
  if (!(Number(speed.value) > 0)) {
    speed.leave("It is not a number of pixels a second.");
    return;
  }
  to.set("scroll_speed", speed, Number(speed.value) / (1 / STEP_SECONDS));
  to.set("scroll_delay", speed, STEP_SECONDS);
}
