import type { Fault } from "./fault-run.js";

const DAY_MS = 86_400_000;

/** How far each is ahead of the true date. */
const DATES = {
  "an hour ahead": DAY_MS / 24,
  "two days ahead": 2 * DAY_MS,
  "ten years ahead": 3650 * DAY_MS,
  "a day back": -DAY_MS,
  "to 1970": DAY_MS - Date.now(),
};

/** Each lasts until the sign has worked at that date. Then the date is put right, which is a second jump. */
export const JUMPS: readonly Fault[] = Object.entries(DATES).map(([name, aheadMs]) => ({
  name: `set the clock ${name}, and right again`,
  inflict: async (run) => {
    const churning = run.churn();
    run.gremlin.setDate(aheadMs);
    await churning;
    await run.busy.expectToWork();
    run.gremlin.setDate(0);
  },
}));

/** A Pi has no clock that runs while it is off. */
export const bootInThePast: Fault = {
  name: "start a month in the past, and then find the time",
  hitsDisplay: true,
  inflict: async ({ sign, busy, gremlin }) => {
    await sign.cutPower();
    gremlin.setDate(-30 * DAY_MS);
    await sign.restart();
    await busy.expectToWork();
    gremlin.setDate(0);
  },
};
