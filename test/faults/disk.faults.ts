import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { cleanUp } from "@glowsign/testing/lifetime";
import { tempFolder } from "@glowsign/testing/temp-folder";
import type { Fault, FaultRun } from "./fault-run.js";

export const canLimitFiles = spawnSync("prlimit", ["--version"]).status === 0;

/** As good as a full disk for all that writes, and it needs no root. */
export const limitFileSize: Fault = {
  name: "let no file grow",
  inflict: async (run) => {
    const limit = (bytes: string): void => {
      for (const pid of run.sign.process.family()) spawnSync("prlimit", [`--pid=${pid}`, `--fsize=${bytes}:`]);
    };
    limit("0");
    await struggle(run);
    limit("unlimited");
  },
};

/** A folder on a disk of its own. Call it only within a mount namespace, so that nothing is left if the run is killed. */
export function smallDisk(): string {
  const disk = tempFolder();
  execFileSync("mount", ["-t", "tmpfs", "-o", "size=64m", "tmpfs", disk]);
  cleanUp(() => void execFileSync("umount", ["--lazy", disk]));
  mkdirSync(join(disk, "data"));
  return disk;
}

export function fillingOf(disk: string): Fault[] {
  const ballast = join(disk, "ballast");
  const filling = (name: string, meanwhile: Fault["inflict"], hitsDisplay = false): Fault => ({
    name,
    hitsDisplay,
    inflict: async (run) => {
      expect(() => appendFileSync(ballast, Buffer.alloc(64 * 2 ** 20))).toThrow("ENOSPC");
      await meanwhile(run);
      rmSync(ballast);
    },
  });
  const leaveAFewBlocks = async (run: FaultRun): Promise<void> => {
    execFileSync("truncate", [`--size=-${4 * (1 + run.dice.below(8))}K`, ballast]);
    await Promise.all([run.churn(), run.pictureMoves()]);
  };
  const boot = async (run: FaultRun): Promise<void> => {
    await run.sign.cutPower();
    await run.sign.restart();
    await run.busy.expectNothingLost();
    await Promise.all([run.churn(), run.pictureMoves()]);
  };
  return [
    filling("fill the disk", struggle),
    filling("fill all but a few blocks of the disk", leaveAFewBlocks),
    filling("start on a full disk", boot, true),
  ];
}

async function struggle(run: FaultRun): Promise<void> {
  await expect(run.busy.make(run.busy.change("setting"))).rejects.toThrow(/Could not write/);
  await Promise.all([run.churn(), run.pictureMoves()]);
}
