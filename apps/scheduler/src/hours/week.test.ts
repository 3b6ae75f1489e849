import { expect, it } from "vitest";
import { signSchema } from "@glowsign/settings";
import { weekFrom } from "./week.js";

it("cuts the lighting at the sign's midnights, across a change of the clocks, whether or not the power is on", () => {
  const settings = signSchema.parse({
    timezone: "America/Chicago",
    display: { power: false },
    schedule: { enabled: true, days: { friday: { end_time: "02:00" }, saturday: { enabled: false } } },
    dim_schedule: { enabled: true },
  });
  const { days, nowMinute } = weekFrom(Date.parse("2027-03-13T03:30Z"), settings);
  const spelt = days.map(({ date, weekday, spans }) =>
    [date, weekday, ...spans.map((span) => `${span.fromMinute / 60}-${span.untilMinute / 60}@${span.brightness}`)].join(
      " ",
    ),
  );
  expect(nowMinute).toBe(21.5 * 60);
  expect(spelt).toHaveLength(7);
  expect(spelt.slice(0, 3)).toEqual([
    "2027-03-12 friday 7-20@90 20-24@30",
    "2027-03-13 saturday 0-2@30",
    "2027-03-14 sunday 7-20@90 20-23@30",
  ]);
});
