// What processes have used, from /proc, so only on Linux.
import { readFileSync } from "node:fs";

const MS_PER_TICK = 10;

/** With that of the children that they have waited for, so a helper that came and went is counted. */
export function cpuMs(pids: readonly number[]): number {
  return sumOver(pids, "stat", (text) => {
    const ticks = text
      .replace(/^.*\) /s, "")
      .split(" ")
      .slice(11, 15);
    return MS_PER_TICK * ticks.reduce((sum, each) => sum + Number(each), 0);
  });
}

export function pssMb(pids: readonly number[]): number {
  return sumOver(pids, "smaps_rollup", (text) => Number(/^Pss:\s+(\d+)/m.exec(text)?.[1] ?? 0) / 1024);
}

/** In whole pages, as a disk is written. */
export function writtenMb(pids: readonly number[]): number {
  return sumOver(pids, "io", (text) => Number(/^write_bytes: (\d+)/m.exec(text)?.[1] ?? 0) / 1e6);
}

function sumOver(pids: readonly number[], file: string, amountIn: (text: string) => number): number {
  return pids.reduce((sum, pid) => {
    try {
      return sum + amountIn(readFileSync(`/proc/${pid}/${file}`, "utf8"));
    } catch {
      // It has just ended.
      return sum;
    }
  }, 0);
}
