import { setTimeout as sleep } from "node:timers/promises";
import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import { Latest, type Stream } from "@glowsign/rpc";
import { type Cancel, Clock, Meters, queueDepth } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { Broadcaster } from "../broadcast/broadcaster.js";
import { PageBook } from "../pages/page.book.js";
import { emptyMemory, type Memory } from "../planning/memory.js";
import { memoryAt, plan, type State } from "../planning/plan.js";
import { TimedRequestBook } from "../timed-requests/timed-request.book.js";
import { Wall } from "../wall/wall.js";
import { Changes } from "./changes.js";
import type { Settings } from "./settings.follower.js";
import { SituationSource } from "./situation.source.js";

/** A display that is playing calls within a moment. Planning before it has would lose its place. */
const WAIT_FOR_DISPLAY_MS = 5000;
const WAIT_FOR_START_MS = 4000;

export type Change = (state: State) => Result<Memory, Status>;

/** The shell around `plan`. It holds the memory, and plans again when something changes or the last plan says to. */
@Injectable()
export class Conductor implements OnModuleInit, OnModuleDestroy {
  private state: State | undefined;
  private readonly plans = new Latest<State>();
  private inherited: { readonly memory?: Memory } | undefined;
  private markStarted = (): void => undefined;
  private readonly started = new Promise<void>((resolve) => (this.markStarted = resolve));
  private queue: Promise<unknown> = Promise.resolve();
  private isPlanQueued = false;
  private isClosed = false;
  private cancelWake: Cancel | undefined;
  private cancelJumpWatch: Cancel | undefined;

  constructor(
    private readonly source: SituationSource,
    private readonly broadcaster: Broadcaster,
    private readonly pages: PageBook,
    private readonly timedRequests: TimedRequestBook,
    private readonly changes: Changes,
    private readonly wall: Wall,
    private readonly clock: Clock,
    meters: Meters,
  ) {
    meters.add(() => [
      queueDepth("on_demand", this.state?.memory.onDemand.length ?? 0),
      queueDepth("notifications", this.state?.memory.notifications.length ?? 0),
    ]);
  }

  /** Whether it has yet to hear where the display stands. */
  get isWaitingForDisplay(): boolean {
    return this.inherited === undefined;
  }

  onModuleInit(): void {
    this.changes.listen(() => this.planSoon());
    this.cancelJumpWatch = this.clock.onJump(() => this.planSoon());
    this.cancelWake = this.clock.after(WAIT_FOR_DISPLAY_MS, () => this.startFrom(undefined));
  }

  onModuleDestroy(): void {
    this.isClosed = true;
    this.cancelWake?.();
    this.cancelJumpWatch?.();
  }

  startFrom(memory: Memory | undefined): void {
    this.cancelWake?.();
    this.inherited = { memory };
    this.planSoon();
  }

  /** Where the sign stands now, with every change so far in it. */
  read(): ResultAsync<State, Status> {
    return this.whenStarted((state) => Promise.resolve(ok({ ...state, memory: memoryAt(state, this.now()) })));
  }

  /** A view of where the sign stands now, and again after each plan that alters it. */
  watch<View>(signal: AbortSignal, viewOf: (state: State) => View): Stream<View> {
    return this.plans.views(signal, (state) => viewOf({ ...state, memory: memoryAt(state, this.now()) }));
  }

  /** Applies a change to where the sign stands now. By the answer, the new program is on its way to the display. */
  apply(change: Change): ResultAsync<State, Status> {
    return this.whenStarted(async (state, settings) => {
      const changed = change({ ...state, memory: memoryAt(state, this.now()) });
      return changed.isOk() ? ok(await this.planFrom(changed.value, settings)) : err(changed.error);
    });
  }

  private whenStarted<T>(
    work: (state: State, settings: Settings) => Promise<Result<T, Status>>,
  ): ResultAsync<T, Status> {
    const waited = this.state
      ? this.started
      : Promise.race([this.started, sleep(WAIT_FOR_START_MS, undefined, { ref: false })]);
    return new ResultAsync(
      waited.then(() =>
        this.inTurn(() => {
          const settings = this.source.storedSettings;
          return this.state && settings ? work(this.state, settings) : Promise.resolve(err(notStarted()));
        }),
      ),
    );
  }

  /** Changes that come together are planned for once. */
  private planSoon(notBeforeSteadyMs = 0): void {
    if (this.isPlanQueued) return;
    this.isPlanQueued = true;
    void this.inTurn(async () => {
      this.isPlanQueued = false;
      const settings = this.source.storedSettings;
      if (!settings || !this.inherited || this.isClosed) return;
      const nowMs = Math.max(this.now(), notBeforeSteadyMs);
      const state = this.state ?? (await this.firstState(settings, nowMs));
      await this.planFrom(memoryAt(state, nowMs), settings);
      this.markStarted();
    });
  }

  private async firstState(settings: Settings, nowMs: number): Promise<State> {
    const memory = this.inherited?.memory ?? emptyMemory(nowMs);
    return { memory, situation: await this.source.gather(settings, memory) };
  }

  private async planFrom(before: Memory, settings: Settings): Promise<State> {
    const situation = await this.source.gather(settings, before);
    const next = plan({ memory: before, situation }, before.atSteadyMs);
    const { memory, firings, untilSteadyMs } = next;
    this.state = { memory, situation };
    this.broadcaster.send(next, situation);
    this.plans.set(this.state);

    this.cancelWake?.();
    // A timer can fire a little early, and would then find nothing to do yet.
    if (!this.isClosed)
      this.cancelWake = this.clock.after(untilSteadyMs - this.horizonMs(), () => this.planSoon(untilSteadyMs));
    this.timedRequests.settle(firings);
    this.pages.removeExpired(memory.atSteadyMs + situation.epochOffsetMs);
    // Requests that have come or gone can need other cards and previews.
    if (firings.length > 0 || memory.onDemand.length !== before.onDemand.length) this.planSoon();
    return this.state;
  }

  /** Drawing a card takes a moment, and nothing else may touch the memory meanwhile. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    // A promise of its own, so that a bug is still an unhandled rejection when nobody waits for the answer.
    return done.finally();
  }

  private now(): number {
    return Math.max(Math.floor(this.horizonMs()), this.state?.memory.atSteadyMs ?? 0);
  }

  /** The first moment that a plan can change. A wall's leader lives a little ahead, so that all its signs hear in time. */
  private horizonMs(): number {
    return this.clock.steadyMs() + this.wall.leadMs;
  }
}

function notStarted(): Status {
  return status("UNAVAILABLE", "SCHEDULER_STARTING", "The scheduler is still waiting for the store or the display.", {
    hint: "Try again in a moment. If this lasts, run `glowsign doctor`.",
  });
}
