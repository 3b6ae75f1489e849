import type { Clock } from "@glowsign/service";
import { err, type Result, type Status } from "@glowsign/status";
import type { Data } from "../reels/data.js";
import type { Look } from "../reels/mode-drawing.js";
import type { Output } from "../reels/output.js";
import type { Outcome, ReelMaker } from "../reels/reel-maker.js";
import type { HookInput } from "../sandbox/sandbox.js";
import { Alarm } from "../timing/alarm.js";
import { Chore } from "../timing/chore.js";
import { FAILURES_BEFORE_BACK_OFF, retryDelayMs } from "../timing/retry.js";
import { bugIn, type Health } from "./health.js";

const NOTHING_ASKED = { isTick: false, isRetry: false, hasJumped: false, hops: Infinity };

export interface PainterParts {
  readonly maker: ReelMaker;
  readonly clock: Clock;
  readonly health: Health;
  readonly data: () => Data | undefined;
  readonly fields: () => HookInput["fields"];
  readonly previous: () => Output | undefined;
  /** After each try. There is no outcome if the plugin could not even be inspected. */
  readonly onTried: (outcome: Outcome | undefined, hops: number) => void;
}

/** Decides when a session's reels are made. A mode that fails waits for its retry, and the other modes go on. */
export class Painter {
  /** The plugin's small hooks failed, so no mode can be drawn. */
  isBlocked = false;
  private readonly failedModes = new Set<string>();
  private failuresInARow = 0;
  private isStopped = false;
  private asked = { ...NOTHING_ASKED };
  private readonly chore: Chore;
  private readonly due: Alarm;
  private readonly retry: Alarm;

  constructor(
    private readonly parts: PainterParts,
    private look: Look,
  ) {
    this.chore = new Chore(
      () => this.paint(),
      (thrown) => this.conclude(err(bugIn("draw", thrown)), 0),
    );
    this.due = new Alarm(parts.clock, () => this.request());
    this.retry = new Alarm(parts.clock, () => this.tryAll());
  }

  get isAtWork(): boolean {
    return this.chore.isRunning;
  }

  /** Other settings or another size may be all that a failing plugin needed. */
  setLook(look: Look): void {
    this.look = look;
    this.tryAll();
  }

  afterUpdate(): void {
    this.asked.isTick = true;
    if (this.failuresInARow < FAILURES_BEFORE_BACK_OFF) this.tryAll();
    else this.request();
  }

  afterJump(): void {
    this.asked.hasJumped = true;
    this.tryAll();
  }

  /** `hops` is that of the change of fields which calls for this, if one does. */
  request(hops = 0): void {
    this.asked.hops = Math.min(this.asked.hops, hops);
    this.chore.request();
  }

  stop(): void {
    this.isStopped = true;
    this.due.clear();
    this.retry.clear();
  }

  private tryAll(): void {
    this.asked.isRetry = true;
    this.request();
  }

  private async paint(): Promise<void> {
    const { maker, fields, previous } = this.parts;
    const data = this.parts.data();
    const { isTick, isRetry, hasJumped, hops } = this.asked;
    if (this.isStopped || !data || (this.isBlocked && !isRetry)) return;
    this.asked = { ...NOTHING_ASKED };
    if (hasJumped) maker.forgetTimes();
    if (isRetry) this.forgetFailures();
    const job = { data, fields: fields(), look: this.look, isTick, skipped: this.failedModes, previous: previous() };
    this.conclude(await maker.make(job), hops);
  }

  private conclude(outcome: Result<Outcome, Status>, hops: number): void {
    const { clock, health, onTried } = this.parts;
    if (this.isStopped) return;
    const made = outcome.unwrapOr(undefined);
    const [failure] = outcome.isOk() ? outcome.value.failures.values() : [outcome.error];
    this.isBlocked = !made;
    for (const mode of made?.failures.keys() ?? []) this.failedModes.add(mode);
    if (made) this.due.set(made.dueEpochMs - clock.epochMs());
    if (failure) {
      this.failuresInARow = health.failed("draw", failure);
      this.retry.set(retryDelayMs(this.failuresInARow));
    } else if (this.failedModes.size === 0) {
      this.failuresInARow = 0;
      health.passed("draw");
    }
    onTried(made, hops);
  }

  private forgetFailures(): void {
    this.retry.clear();
    this.failedModes.clear();
    this.isBlocked = false;
  }
}
