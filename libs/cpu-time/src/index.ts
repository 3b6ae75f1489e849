// How much of the processor a thread has used, which is what a plugin's limits count.
import { readFileSync, readlinkSync } from "node:fs";
import { basename } from "node:path";

/** Linux counts a thread's time in hundredths of a second. */
export const CPU_TICK_MS = 10;

/** The kernel's id of the calling thread, on Linux. */
export function systemThreadId(): string | undefined {
  try {
    return basename(readlinkSync("/proc/thread-self"));
  } catch {
    return undefined;
  }
}

/**
 * The processor time that a thread has used. Node cannot tell this of another thread, and before 22.19 not of its own.
 * Where the system does not say, the whole process's time stands in for it.
 */
export function threadCpuMs(threadId: string | undefined): number {
  try {
    if (threadId !== undefined) {
      const stat = readFileSync(`/proc/self/task/${threadId}/stat`, "latin1");
      const [userTicks, systemTicks] = stat
        .slice(stat.lastIndexOf(")") + 2)
        .split(" ")
        .slice(11, 13);
      return (Number(userTicks) + Number(systemTicks)) * CPU_TICK_MS;
    }
  } catch {
    // The thread has just ended.
    return 0;
  }
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
