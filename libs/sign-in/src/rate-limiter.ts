import type { Clock } from "@glowsign/service";

const WINDOW_MS = 60_000;
/** Keys come from outside, so there has to be a bound. The one that has been quiet for longest goes first. */
const MAX_KEYS = 10_000;

/** Allows each key so many events in any minute. */
export class RateLimiter {
  private readonly timesByKey = new Map<string, readonly number[]>();

  constructor(
    private readonly perMinute: number,
    private readonly clock: Clock,
  ) {}

  /** Counts an event. If there is no room for it, says instead how many milliseconds it is until there is. */
  take(key: string): number | undefined {
    const nowMs = this.clock.steadyMs();
    const times = (this.timesByKey.get(key) ?? []).filter((timeMs) => timeMs > nowMs - WINDOW_MS);
    if (times.length >= this.perMinute) return Math.min(...times) + WINDOW_MS - nowMs;
    this.timesByKey.delete(key);
    this.timesByKey.set(key, [...times, nowMs]);
    const [quietest] = this.timesByKey.keys();
    if (this.timesByKey.size > MAX_KEYS && quietest !== undefined) this.timesByKey.delete(quietest);
    return undefined;
  }

  /** Takes back the key's last event. */
  giveBack(key: string): void {
    const times = this.timesByKey.get(key);
    if (times) this.timesByKey.set(key, times.slice(0, -1));
  }
}
