import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** What a sign holds at one moment. It is read from /proc, so only on Linux. */
export interface Footprint {
  /** Anonymous memory, which unlike PSS does not depend on what else the machine runs. */
  readonly memoryMb: number;
  /** Open files and sockets. */
  readonly handles: number;
  readonly threads: number;
  readonly diskKb: number;
  readonly files: number;
}

export function footprintOf(pids: readonly number[], files: ReadonlyMap<string, number>): Footprint {
  const statuses = pids.map((pid) => unlessGone(() => readFileSync(`/proc/${pid}/status`, "utf8"), ""));
  const total = (key: string) =>
    sum(statuses.map((text) => Number(new RegExp(`^${key}:\\s*(\\d+)`, "m").exec(text)?.[1] ?? 0)));
  return {
    memoryMb: (total("RssAnon") + total("VmSwap")) / 1024,
    handles: sum(pids.map((pid) => unlessGone(() => readdirSync(`/proc/${pid}/fd`).length, 0))),
    threads: total("Threads"),
    diskKb: sum([...files.values()]) / 1024,
    files: files.size,
  };
}

export function sizesUnder(folder: string): [path: string, bytes: number][] {
  return unlessGone(() => readdirSync(folder, { withFileTypes: true }), []).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory()
      ? sizesUnder(path)
      : unlessGone<[string, number][]>(() => [[path, statSync(path).size]], []);
  });
}

/** Processes and files come and go while they are counted. */
function unlessGone<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
