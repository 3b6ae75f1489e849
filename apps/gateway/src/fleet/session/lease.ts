import type { Cancel, Clock } from "@glowsign/service";

/** The time for which a hub has asked to watch something. It is never shortened, and ends with the stream. */
export class Lease {
  private term: AbortController | undefined;
  private untilMs = 0;
  private cancelEnd: Cancel | undefined;

  constructor(
    private readonly clock: Clock,
    stream: AbortSignal,
  ) {
    stream.addEventListener("abort", () => this.end(), { once: true });
  }

  /** Gives a signal that is aborted at the lease's end, unless it was running already and `afresh` is not set. */
  extend(durationMs: number, afresh = false): AbortSignal | undefined {
    const nowMs = this.clock.steadyMs();
    this.untilMs = Math.max(this.untilMs, nowMs + durationMs);
    if (afresh) this.end();
    this.cancelEnd?.();
    this.cancelEnd = this.clock.after(this.untilMs - nowMs, () => this.end());
    return this.term ? undefined : (this.term = new AbortController()).signal;
  }

  private end(): void {
    this.cancelEnd?.();
    this.term?.abort();
    this.term = undefined;
  }
}
