import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import type { Change } from "@glowsign/testing/busy-sign/changes";
import type { Fault, FaultRun } from "./fault-run.js";

export interface Write {
  readonly name: string;
  /** Within the data folder. */
  readonly folder?: string;
  /** Resolves once it is on the disk. */
  make(run: FaultRun): Promise<unknown>;
}

export const writeOf = (change: Change): Write => ({ name: change.name, make: ({ busy }) => busy.make(change) });

/** Nobody waits for these, but for the restore. */
export const OTHER_WRITES: readonly Write[] = [
  {
    name: "restore",
    make: async ({ sign }) => sign.post("/backup/restore", (await sign.call("GET", "/backup/export?secrets=1")).bytes),
  },
  inBackground("fallback", "display", ({ sign, dice }) =>
    sign.post("/config/main", { config: { display: { vegas_scroll: { scroll_speed: 40 + dice.below(1e6) / 1e5 } } } }),
  ),
  inBackground("cached reply", "cache", ({ sign, busy, dice }) =>
    sign.post("/plugins/config", { plugin_id: "reader", config: { url: `${busy.news.url}?${dice.below(1e9)}` } }),
  ),
];

/** It is made once to count its steps, and then cut off before one of them or just after the last. */
export function cutPowerDuring(write: Write): Fault {
  return {
    name: `cut the power during a write: ${write.name}`,
    hitsDisplay: true,
    inflict: async (run) => {
      const { sign, gremlin, dice } = run;
      const folder = join(sign.dataDir, write.folder ?? "");
      gremlin.follow(folder);
      await write.make(run);
      gremlin.follow(folder, dice.below(Math.ceil((gremlin.steps.length + 1) * 1.2)));

      let hasEnded = false;
      const writing = Promise.allSettled([write.make(run)]).then(() => (hasEnded = true));
      await expect.poll(() => hasEnded || gremlin.steps.some(({ did }) => did === "stop")).toBe(true);
      await sign.cutPower();
      await writing;
      gremlin.loseUnsynced(dice);
      await sign.restart();
    },
  };
}

function inBackground(name: string, folder: string, cause: Write["make"]): Write {
  const make = async (run: FaultRun): Promise<void> => {
    await cause(run);
    const signal = AbortSignal.timeout(60_000);
    while (!run.gremlin.steps.some(({ did }) => did === "rename" || did === "stop")) await sleep(100, 0, { signal });
  };
  return { name, folder, make };
}
