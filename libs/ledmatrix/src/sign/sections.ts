import { doubleSidedSchema, hardwareSchema, runtimeSchema, WEEKDAYS } from "@glowsign/settings";
import type { Move } from "../move.js";
import type { Setting } from "../setting.js";

/** All that an import may change outside `plugins`. */
export const SIGN_SECTIONS = [
  "timezone",
  "location",
  "display.hardware",
  "display.runtime",
  "display.double_sided",
  "display.plugin_rotation_order",
  "display.vegas_scroll",
  "schedule",
  "dim_schedule",
  "sync",
  "mqtt",
];

const HOURS = ["enabled", "start_time", "end_time"];
const DAYS = WEEKDAYS.flatMap((day) => HOURS.map((key) => `days.${day}.${key}`));
const VEGAS = "enabled scroll_speed separator_width target_fps buffer_ahead live_in_ticker live_weight".split(" ");

/** The sections that have the same names and meanings in both. Copies come after the panels that they share out. */
const ALIKE: Readonly<Record<string, readonly string[]>> = {
  "display.hardware": Object.keys(hardwareSchema.shape),
  "display.runtime": Object.keys(runtimeSchema.shape),
  "display.double_sided": Object.keys(doubleSidedSchema.shape).reverse(),
  "display.vegas_scroll": VEGAS,
  schedule: [...HOURS, ...DAYS],
  dim_schedule: [...HOURS, "dim_brightness", ...DAYS],
};

export function readSign(move: Move): void {
  const { config, sign } = move;
  // LEDMatrix's panel is described whole or not at all, so nothing of the old one may be mixed into it.
  const hasPanel = config.at("display.hardware").isSet;
  for (const name of Object.keys(ALIKE))
    if (name.startsWith("display.") ? hasPanel : config.at(name).isSet) sign.fix(name, undefined);

  sign.copy(config, "timezone");
  for (const [name, keys] of Object.entries(ALIKE)) sign.copy(config, ...keys.map((key) => `${name}.${key}`));
  for (const name of ["schedule", "dim_schedule"]) {
    const mode = config.at(`${name}.mode`);
    sign.set(`${name}.mode`, mode, mode.text?.replace("_", "-"));
  }
  readCoordinates(config.at("location.latitude"), config.at("location.longitude"), move);
  config.at("location").leave("The sign's location is a latitude and a longitude. Only the weather takes a town.");
  config.at("display.vegas_scroll").leave("Glowsign builds its ribbon from whole items, which needs no such tuning.");
}

/** Gives the sign a location, unless it has one. */
export function readCoordinates(latitude: Setting, longitude: Setting, { sign }: Move): void {
  if (!latitude.isSet || !longitude.isSet || sign.get("location")) return;
  const location = { latitude: Number(latitude.value), longitude: Number(longitude.value) };
  if (sign.set("location", latitude, location)) sign.credit("location", longitude);
}
