import { join } from "node:path";
import { it } from "vitest";
import { SERVICE_NAMES } from "@glowsign/rpc";
import { bootInThePast, JUMPS } from "../faults/clock.faults.js";
import { damage, kindsOfFile } from "../faults/damage.faults.js";
import { canLimitFiles, fillingOf, limitFileSize, smallDisk } from "../faults/disk.faults.js";
import { FaultRun } from "../faults/fault-run.js";
import { installsHost, type Misanswer, MISANSWERS, pluginsService } from "../faults/outside.faults.js";
import { cutPowerDuring, OTHER_WRITES, writeOf } from "../faults/power.faults.js";
import { freeze, kill, type Victim } from "../faults/process.faults.js";

const { SEED = "1", FAULTS_COUNT, FAULTS_NAMED = "", FAULTS_MAY_MOUNT } = process.env;
const isSplit = Number(SEED) % 2 === 0;

it(`a sign ${isSplit ? "with --split" : "in two processes"} gets over every fault`, { timeout: 0 }, async () => {
  const disk = FAULTS_MAY_MOUNT ? smallDisk() : undefined;
  const run = await FaultRun.start(Number(SEED), {
    flags: isSplit ? ["--split"] : [],
    dataDir: disk && join(disk, "data"),
    // So that its own is among the files that are damaged.
    variables: { NODE_COMPILE_CACHE: undefined },
  });
  // After a restart every kind of file has been written.
  await run.sign.restart();

  const victims: Victim[] = [...(isSplit ? SERVICE_NAMES : (["display", "store"] as const)), "redis-server", "esbuild"];
  const faults = [
    ...victims.flatMap((victim) => [kill(victim), freeze(victim)]),
    ...[...run.busy.changes.map(writeOf), ...OTHER_WRITES].map(cutPowerDuring),
    ...(disk ? fillingOf(disk) : []),
    ...(canLimitFiles ? [limitFileSize] : []),
    ...kindsOfFile(run).map((kind) => damage(kind)),
    ...[...JUMPS, bootInThePast],
    ...(Object.keys(MISANSWERS) as Misanswer[]).flatMap((how) => [pluginsService(how), installsHost(how)]),
  ].filter(({ name }) => new RegExp(FAULTS_NAMED).test(name));

  const count = Number(FAULTS_COUNT ?? faults.length);
  let left = faults.slice(0, 0);
  for (let done = 0; done < count; done++) {
    if (left.length === 0) left = run.dice.shuffled(faults);
    const [fault, startedMs] = [left.pop()!, performance.now()];
    await run.suffer(fault);
    console.log(`${done + 1}/${count}  ${fault.name}  (${((performance.now() - startedMs) / 1000).toFixed(1)} s)`);
  }
});
