import { it } from "vitest";
import { JUMPS } from "./clock.faults.js";
import { damage, kindsOfFile } from "./damage.faults.js";
import { canLimitFiles, limitFileSize } from "./disk.faults.js";
import { FaultRun } from "./fault-run.js";
import { pluginsService } from "./outside.faults.js";
import { cutPowerDuring, writeOf } from "./power.faults.js";
import { freeze, kill } from "./process.faults.js";

it("gets over one fault of each kind, and loses no acknowledged change", { timeout: 600_000 }, async () => {
  const run = await FaultRun.start(Number(process.env.SEED ?? 1));
  const { dice, busy } = run;
  const faults = [
    kill(dice.pick(["store", "redis-server"] as const)),
    // The others are given up only after 20 s.
    freeze("display"),
    cutPowerDuring(writeOf(dice.pick(busy.changes))),
    ...(canLimitFiles || process.env.CI ? [limitFileSize] : []),
    // Everything at once, but for the second copies.
    damage(...kindsOfFile(run).filter((kind) => !/\.spare$|last-good|\.tgz$/.test(kind))),
    dice.pick(JUMPS),
    pluginsService(dice.pick(["lies about its length", "sends without end", "sends gzip without end"] as const)),
  ];
  for (const fault of dice.shuffled(faults)) await run.suffer(fault);
});
