import type { Usage, UsageStored } from "@glowsign/fleet-link";
import type { DayOnScreen } from "@glowsign/proto/membership";
import type { SessionParts } from "../session.parts.js";
import { pause } from "./pause.js";
import { UsageMeter } from "./usage.meter.js";

/** Midnight falls on a quarter of an hour in every time zone. */
const QUARTER_MS = 900_000;
const KEEP_AFTER_MS = 3600_000;
const SHORTEST_INTERVAL_MS = 10_000;

interface Parts extends Pick<SessionParts, "store" | "clock"> {
  /** What comes on screen, as it is to be counted. Undefined while that is not known. */
  readonly screen: AsyncIterable<string | undefined>;
  readonly timeZone: () => string | undefined;
}

/** For `Parts.screen`. */
export async function* screenIn(
  events: SessionParts["events"],
  signal: AbortSignal,
): AsyncGenerator<string | undefined> {
  for await (const display of events.values("display", signal))
    yield display.map(({ mode, source }) => mode ?? `(${source})`).unwrapOr(undefined);
}

/** Tells the hub the time on screen. It is written to the card only while the hub does not answer, once an hour. */
export class UsageSender {
  private readonly meter: UsageMeter;
  private sent: readonly DayOnScreen[] = [];
  private safeMs: number;
  /** Undefined until the store has said, and nothing is written over what it may have. */
  private isAnyKept: boolean | undefined;

  constructor(
    private readonly credential: string,
    private readonly parts: Parts,
    signal: AbortSignal,
    private readonly send: (usage: Usage) => void,
  ) {
    this.meter = new UsageMeter(parts.clock, parts.timeZone);
    this.safeMs = parts.clock.steadyMs();
    void this.followScreen();
    void this.keepTime(signal);
  }

  /** At once, and then until the signal is aborted. */
  sendEvery(intervalMs: number, signal: AbortSignal): void {
    void (async () => {
      while (!signal.aborted) {
        this.sendAll();
        await pause(this.parts.clock, Math.max(intervalMs, SHORTEST_INTERVAL_MS), signal);
      }
    })();
  }

  noteStored(stored: UsageStored): void {
    this.meter.drop(stored, this.sent);
    this.safeMs = this.parts.clock.steadyMs();
    if (this.isAnyKept && !this.meter.hasEndedDays) void this.keep([]);
  }

  sendAll(): void {
    this.sent = this.meter.totals();
    for (const { counterId, day, seconds: byMode } of this.sent)
      this.send({ counterId, day, modes: Object.entries(byMode).map(([mode, seconds]) => ({ mode, seconds })) });
  }

  private async followScreen(): Promise<void> {
    for await (const mode of this.parts.screen) this.meter.show(mode);
  }

  private async keepTime(signal: AbortSignal): Promise<void> {
    const { clock } = this.parts;
    while (!signal.aborted) {
      if (this.isAnyKept === undefined) await this.load(signal);
      this.meter.tally();
      if (clock.steadyMs() - this.safeMs >= KEEP_AFTER_MS) await this.keep(this.meter.totals());
      await pause(clock, QUARTER_MS - (clock.epochMs() % QUARTER_MS), signal);
    }
  }

  private async load(signal: AbortSignal): Promise<void> {
    const kept = await this.parts.store.getUnsentUsage({}, { signal });
    if (kept.isErr()) return;
    this.isAnyKept = kept.value.days.length > 0;
    this.meter.adopt(kept.value.days);
    if (this.isAnyKept) this.sendAll();
  }

  private async keep(days: readonly DayOnScreen[]): Promise<void> {
    if (this.isAnyKept === undefined) return;
    const kept = await this.parts.store.keepUnsentUsage({ credential: this.credential, days: [...days] });
    if (kept.isOk()) [this.isAnyKept, this.safeMs] = [days.length > 0, this.parts.clock.steadyMs()];
  }
}
