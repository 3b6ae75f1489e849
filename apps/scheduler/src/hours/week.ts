import type { LitDay, PreviewHoursResponse } from "@glowsign/proto/hours";
import { type SignSettings, WEEKDAYS } from "@glowsign/settings";
import { lightingFor } from "./lighting.js";
import { DAY_MS, dayOf, epochOf, MINUTE_MS, wallTimeOf } from "./wall-clock.js";

/** The lighting of seven days from a date, cut up as a calendar shows it. */
export function weekFrom(epochMs: number, settings: SignSettings): PreviewHoursResponse {
  const { timezone, display } = settings;
  const today = dayOf(epochMs, timezone);
  const powered = { ...settings, display: { ...display, power: true } };

  const litDay = (day: number): LitDay => {
    const [startMs, endMs] = [epochOf(day, timezone), epochOf(day + DAY_MS, timezone)];
    const minuteOf = (atMs: number): number =>
      atMs <= startMs ? 0 : Math.round(((atMs >= endMs ? day + DAY_MS : wallTimeOf(atMs, timezone)) - day) / MINUTE_MS);
    const spans = lightingFor(powered, startMs).flatMap(({ fromEpochMs, dark, brightness }, index, all) => {
      const [fromMinute, untilMinute] = [minuteOf(fromEpochMs), minuteOf(all[index + 1]?.fromEpochMs ?? Infinity)];
      const dimmed = brightness < display.hardware.brightness;
      return dark || untilMinute <= fromMinute ? [] : { fromMinute, untilMinute, brightness, dimmed };
    });
    const date = new Date(day);
    return { date: date.toISOString().slice(0, 10), weekday: WEEKDAYS.at(date.getUTCDay() - 1) ?? "", spans };
  };
  return {
    days: WEEKDAYS.map((_, ahead) => litDay(today + ahead * DAY_MS)),
    nowMinute: Math.floor((wallTimeOf(epochMs, timezone) - today) / MINUTE_MS),
  };
}
