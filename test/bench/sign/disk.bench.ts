import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { benchSign } from "./bench-sign.js";
import { report, rounded } from "./figures.js";
import { outsideWorld } from "./outside-world.js";
import { writtenMb } from "./usage.js";

/** One whole period of the slowest thing that a sign saves by the clock. */
const MINUTES = 15;

it("disk writes in a day of live sports", { timeout: 2 * MINUTES * 60_000 }, async () => {
  const world = await outsideWorld();
  const leagues = ["nhl", "nba", "nfl"].map((league) => [league, { ...world.sports(league), live_priority: true }]);
  // Live pictures are never saved, so most of what is written comes from the ordinary content around them.
  const sign = await benchSign({ plugins: { ...world.instances(10), ...Object.fromEntries(leagues) } });
  await sleep(60_000);
  // The log counts too, since whatever runs the sign writes it down.
  const written = () => writtenMb(sign.process.family()) + sign.process.stderr.length / 1e6;
  const [before, askedBefore] = [written(), world.asked()];
  for (let minute = 0; minute < MINUTES; minute++) {
    await sleep(60_000);
    sign.panel.frames.length = 0;
  }

  const megabytes = written() - before;
  const detail = `${rounded(megabytes)} MB in ${MINUTES} minutes, with ${world.asked() - askedBefore} replies`;
  report("Disk writes", { value: (megabytes * 24 * 60) / MINUTES, unit: "MB a day", atMost: 50, detail });
  expect((await sign.get("/display/status")).source).toBe("live");
  expect(before, "this file system counts writes").toBeGreaterThan(0);
});
