import { CPU_TICK_MS, threadCpuMs } from "@glowsign/cpu-time";

/** The computing that one turn may do. Time in which the machine ran something else does not count. */
export class Budget {
  private readonly startedMs = performance.now();
  private readonly cpuAtStartMs: number;
  private earliestEndMs: number;

  constructor(
    private readonly allowedMs: number,
    private readonly threadId: string | undefined,
  ) {
    this.cpuAtStartMs = threadCpuMs(threadId);
    this.earliestEndMs = this.startedMs + allowedMs;
  }

  /** The kernel's count is coarse, so a turn shorter than its tick is timed by the clock. */
  usedMs(): number {
    const cpuMs = threadCpuMs(this.threadId) - this.cpuAtStartMs;
    return Math.min(performance.now() - this.startedMs, Math.max(cpuMs, CPU_TICK_MS));
  }

  /** Cheap enough to ask often. */
  isSpent(): boolean {
    if (performance.now() < this.earliestEndMs) return false;
    const leftMs = this.allowedMs - this.usedMs();
    this.earliestEndMs = performance.now() + leftMs;
    return leftMs <= 0;
  }
}
