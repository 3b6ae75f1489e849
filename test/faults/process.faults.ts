import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import type { ServiceName } from "@glowsign/rpc";
import { RECOVERY } from "@glowsign/testing/busy-sign/busy-sign";
import { stillRunning } from "@glowsign/testing/glowsign-process";
import type { TestSign } from "@glowsign/testing/test-sign";
import type { Fault } from "./fault-run.js";

export type Victim = ServiceName | "redis-server" | "esbuild";

/** About as long as a round of changes takes. */
const LATEST_BLOW_MS = 400;

export const kill = (victim: Victim): Fault => signalling(victim, "SIGKILL", `kill the ${victim}`);

/** Nothing thaws it. */
export const freeze = (victim: Victim): Fault => signalling(victim, "SIGSTOP", `freeze the ${victim}`);

function signalling(victim: Victim, signal: NodeJS.Signals, name: string): Fault {
  return {
    name,
    hitsDisplay: victim === "display",
    inflict: async (run) => {
      const churning = run.churn();
      const pid = await pidOf(run.sign, victim);
      await sleep(run.dice.below(LATEST_BLOW_MS));
      if (run.sign.process.family().includes(pid)) process.kill(pid, signal);
      if (victim !== "display") await run.pictureMoves();
      await expect.poll(() => stillRunning([pid]), { ...RECOVERY, message: "it was never ended" }).toEqual([]);
      await churning;
    },
  };
}

/** An install starts Redis and esbuild, if they are not running. */
async function pidOf(sign: TestSign, victim: Victim): Promise<number> {
  if (victim !== "redis-server" && victim !== "esbuild") return sign.pidOf(victim);
  let row: string | undefined;
  const look = () => {
    const rows = execFileSync("ps", ["-o", "pid=,comm=", "-p", sign.process.family().join()], { encoding: "utf8" });
    return (row = rows.split("\n").find((each) => each.includes(victim)));
  };
  await expect.poll(look, { message: `no ${victim} runs` }).toBeDefined();
  return parseInt(row!);
}
