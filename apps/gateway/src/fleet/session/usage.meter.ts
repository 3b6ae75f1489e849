import { randomBytes } from "node:crypto";
import type { UsageStored } from "@glowsign/fleet-link";
import type { DayOnScreen } from "@glowsign/proto/membership";
import type { Clock } from "@glowsign/service";

/** The hub keeps no older days. */
const MOST_COUNTERS = 100;
const MOST_MODES = 300;

interface Counter {
  readonly counterId: string;
  readonly day: string;
  readonly modesMs: Map<string, number>;
}

/** Adds up the time that each mode is on screen. Durations follow the steady clock, and only their day the date. */
export class UsageMeter {
  /** Those whose days are over, until the hub has them. */
  private ended: readonly DayOnScreen[] = [];
  private counter: Counter | undefined;
  private mode: string | undefined;
  private sinceMs = 0;

  constructor(
    private readonly clock: Clock,
    private readonly timeZone: () => string | undefined,
  ) {}

  get hasEndedDays(): boolean {
    return this.ended.length > 0;
  }

  /** From now on this is on screen. Undefined while that is not known. */
  show(mode: string | undefined): void {
    this.tally();
    this.mode = mode;
  }

  /** What an earlier run could not send. */
  adopt(days: readonly DayOnScreen[]): void {
    this.ended = [...days, ...this.ended].slice(-MOST_COUNTERS);
  }

  /** Running totals, the oldest first. */
  totals(): DayOnScreen[] {
    this.tally();
    return [...this.ended, ...(this.counter ? [totalsOf(this.counter)] : [])].filter(isNotEmpty);
  }

  /** `sent` is what the hub has acknowledged. A day that has grown since is kept, to be sent again. */
  drop({ counterId }: UsageStored, sent: readonly DayOnScreen[]): void {
    this.ended = this.ended.filter((day) => day.counterId !== counterId || !sent.includes(day));
  }

  /** The time since the last call counts for the day on which it began, so this has to be called at midnight too. */
  tally(): void {
    const nowMs = this.clock.steadyMs();
    const { counter, mode } = this;
    if (counter && mode !== undefined && (counter.modesMs.has(mode) || counter.modesMs.size < MOST_MODES))
      counter.modesMs.set(mode, (counter.modesMs.get(mode) ?? 0) + nowMs - this.sinceMs);
    this.sinceMs = nowMs;

    const day = dayIn(this.timeZone(), this.clock.epochMs());
    if (day === counter?.day) return;
    if (counter) this.ended = [...this.ended, totalsOf(counter)].filter(isNotEmpty).slice(-MOST_COUNTERS);
    this.counter = { counterId: randomBytes(8).toString("hex"), day, modesMs: new Map() };
  }
}

function totalsOf({ counterId, day, modesMs }: Counter): DayOnScreen {
  const seconds = [...modesMs].map(([mode, ms]) => [mode, Math.round(ms / 1000)] as const);
  return { counterId, day, seconds: Object.fromEntries(seconds.filter(([, count]) => count > 0)) };
}

function isNotEmpty({ seconds }: DayOnScreen): boolean {
  return Object.keys(seconds).length > 0;
}

let calendar: { readonly timeZone: string | undefined; readonly format: Intl.DateTimeFormat } | undefined;

/** Swedish dates are written as ISO 8601 has them. A format is costly to make, and this is asked at each new mode. */
function dayIn(timeZone: string | undefined, epochMs: number): string {
  if (!calendar || calendar.timeZone !== timeZone)
    calendar = { timeZone, format: new Intl.DateTimeFormat("sv-SE", { timeZone }) };
  return calendar.format.format(epochMs);
}
