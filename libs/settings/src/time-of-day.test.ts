import fc from "fast-check";
import { expect, it } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { parseTimeOfDay } from "./time-of-day.js";

it.each([
  ["07:00", "midnight", 420],
  [" 7:05 ", "midnight", 425],
  ["19.30", "midnight", 1170],
  ["07:00:00", "midnight", 420],
  ["24:00", "midnight", 1440],
  ["7pm", "midnight", 1140],
  ["7:30\u202fA.M.", "midnight", 450],
  ["12am", "midnight", 0],
  ["12:15 pm", "midnight", 735],
  ["Noon", "midnight", 720],
  ["midnight", "midnight", 0],
  ["sunset", "sunset", 0],
  ["sunrise-30", "sunrise", -30],
  ["Sunset + 45 min", "sunset", 45],
  ["sunset+1h15m", "sunset", 75],
  ["sunset+2h", "sunset", 120],
  ["sunrise-1:30", "sunrise", -90],
])("reads %j", (text, from, minutes) => {
  expect(parseTimeOfDay(text)).toEqual({ from, minutes });
});

it.each([
  "",
  "7",
  "7:5",
  "7:60",
  "24:01",
  "13pm",
  "0am",
  "07:00:30",
  "dusk",
  "sunset+",
  "sunset30",
  "sunset+13h",
  "sunset+1:75",
])("refuses %j", (text) => {
  expect(parseTimeOfDay(text)).toBeUndefined();
});

it("reads any minute alike on both clocks", () => {
  fc.assert(
    fc.property(fc.nat(1439), fc.boolean(), (minutes, hour12) => {
      const hourCycle = hour12 ? "h12" : "h23";
      const text = new Date(minutes * 60_000).toLocaleTimeString("en-US", { timeZone: "UTC", hourCycle });
      expect(parseTimeOfDay(text)).toEqual({ from: "midnight", minutes });
    }),
  );
});

it("refuses a damaged time, or reads one that is in range", () => {
  fc.assert(
    fc.property(fc.oneof(...["19:30", "11:59 pm", "sunset+11h15m", "sunrise-1:30"].map(damaged)), (bytes) => {
      const { from, minutes } = parseTimeOfDay(bytes.toString()) ?? { from: "midnight", minutes: 0 };
      const [least, most] = from === "midnight" ? [0, 1440] : [-720, 720];
      expect(Number.isInteger(minutes) && minutes >= least && minutes <= most).toBe(true);
    }),
    { numRuns: 500 },
  );
});
