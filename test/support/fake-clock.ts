import { type Cancel, Clock } from "@glowsign/service";

interface Timer {
  readonly dueMs: number;
  readonly action: () => void;
}

/** A clock that moves only when a test moves it. */
export class FakeClock extends Clock {
  private nowMs = 1_000_000;
  private offsetMs: number;
  private readonly timers = new Set<Timer>();

  constructor(date = "2026-03-02T12:00:00Z") {
    super();
    this.offsetMs = Date.parse(date) - this.nowMs;
  }

  steadyMs(): number {
    return this.nowMs;
  }

  epochMs(): number {
    return this.nowMs + this.offsetMs;
  }

  /** A timer that is already due runs by itself, as a real one would. */
  after(delayMs: number, action: () => void): Cancel {
    const timer = { dueMs: this.nowMs + Math.max(0, delayMs), action };
    this.timers.add(timer);
    if (delayMs <= 0) {
      setImmediate(() => {
        if (this.timers.delete(timer)) action();
      });
    }
    return () => this.timers.delete(timer);
  }

  /** Lets time pass, running each timer at its moment. */
  advance(durationMs: number): void {
    const endMs = this.nowMs + durationMs;
    for (let timer = this.nextDue(endMs); timer; timer = this.nextDue(endMs)) {
      this.timers.delete(timer);
      this.nowMs = Math.max(this.nowMs, timer.dueMs);
      timer.action();
    }
    this.nowMs = endMs;
  }

  /** Lets time pass as on a machine that is too busy: each timer runs late, at the end. */
  stall(durationMs: number): void {
    this.nowMs += durationMs;
    this.advance(0);
  }

  /** Sets the date, as a time server does. Steady time does not move. */
  jumpTo(date: string): void {
    this.offsetMs = Date.parse(date) - this.nowMs;
  }

  private nextDue(byMs: number): Timer | undefined {
    return [...this.timers].filter(({ dueMs }) => dueMs <= byMs).sort((a, b) => a.dueMs - b.dueMs)[0];
  }
}
