import fc from "fast-check";
import { expect, test } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { nextOccurrence } from "../hours/occurrences.js";
import { toRule } from "./timing.js";

const NOW = Date.parse("2026-03-08T07:30:00Z");
const PLACE = { timezone: "America/Chicago", location: { latitude: 32.78, longitude: -96.8 } };
const mistyped = (...texts: string[]) => fc.oneof(...texts.map(damaged)).map(String);

test("a mistyped time or cron rule is refused, or comes due later", () => {
  const timings = fc.oneof(
    mistyped("7:30pm", "sunset-1h15m", "2027-01-31T19:30:05+01:00").map((at) => ({ at })),
    mistyped("30 7 * * mon-fri", "*/15 1-5 1,15 3 *", "@daily").map((cron) => ({ cron })),
  );
  fc.assert(
    fc.property(timings, (timing) => {
      const rule = toRule({ ...timing, skipWhenDark: false }, PLACE, NOW);
      if (rule.isErr()) expect(rule.error.reason).toBe("TIMING_INVALID");
      else expect(new Date(nextOccurrence(rule.value, NOW, PLACE.timezone)!).getTime()).toBeGreaterThan(NOW);
    }),
    { numRuns: 500 },
  );
});
