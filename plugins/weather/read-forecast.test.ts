import fc from "fast-check";
import { expect, test } from "vitest";
import { misfilled } from "@glowsign/testing/damage";
import { readForecast } from "./read-forecast.js";

const NOW_MS = Date.parse("2026-03-02T15:00:00Z");
const REPLY = {
  utc_offset_seconds: 3600,
  current_units: { temperature_2m: "°F" },
  current: { time: "2026-03-02T16:00", temperature_2m: 50, weather_code: 2, wind_speed_10m: 12 },
  hourly: { time: ["2026-03-02T16:00", "2026-03-02T17:00"], temperature_2m: [10, 9], weather_code: [2, 61] },
  daily: { time: ["2026-03-02"], temperature_2m_max: [11], temperature_2m_min: [4], sunrise: ["2026-03-02T07:00"] },
};

test("a wrong value in a forecast leaves times that are dates, or says that there is no forecast", () => {
  const property = fc.property(misfilled(REPLY), (reply) => {
    let forecast;
    try {
      forecast = readForecast(reply, "metric", NOW_MS);
    } catch (error) {
      expect((error as Error).message).toBe("Open-Meteo sent no forecast.");
      return;
    }
    const { current, hours, days, offsetMs } = forecast;
    const times = [...(current ? [current] : []), ...hours, ...days].map(({ epochMs }) => epochMs);
    expect([...times, offsetMs].filter((epochMs) => Number.isNaN(new Date(epochMs).getTime()))).toEqual([]);
  });
  fc.assert(property, { numRuns: 300 });
});
