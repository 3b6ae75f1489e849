import type { Status } from "@glowsign/status";
import type { Call } from "./call.js";
import { computedTooLong, crashed, unavailable } from "./failures.js";
import type { SandboxLimits } from "./limits.js";
import { type CallEvent, mayWait, type Outcome, type Step, type TurnReport } from "./protocol.js";
import type { Tenant } from "./tenant.js";
import { type Attempt, type QueuedTurn, type Standing, TurnQueue } from "./turn-queue.js";
import { WatchedWorker } from "./watched-worker.js";

/** A waiting update holds its instance's memory. While many do, one more starts only when another is this old. */
const CROWDED_WAIT_MS = 2000;

/** For this long after an overrun, more are expected, and an untried call gets only this share of a slice at first. */
const WARY_MS = 5000;
const TRIAL_SHARE = 0.25;

let lastAttemptId = 0;

/** A worker, started on need, and the calls that it is to run. */
export class Lane {
  private worker?: WatchedWorker;
  private readonly queue = new TurnQueue();
  private readonly attempts = new Map<number, Attempt>();
  /** Those that the worker holds, least recently used first, and whether each is swollen. */
  private readonly residents = new Map<Tenant, boolean>();
  private running?: Attempt;
  private waryUntilMs = 0;
  /** What turns have taken since the last one that was taken in order. */
  private aheadMs = 0;
  private timer?: NodeJS.Timeout;

  /** With an `overflow`, this is the shared lane: turns are short, and a call that needs more goes there. */
  constructor(
    private readonly limits: SandboxLimits,
    private readonly overflow?: Lane,
  ) {}

  submit(call: Call): void {
    this.begin(call, call.tenant.isTried(call.kind) ? "tried" : "untried");
    this.advance();
  }

  /** Forgets a tenant and its calls. */
  release(tenant: Tenant): void {
    for (const attempt of this.attemptsOf(tenant)) this.drop(attempt);
    this.evict(tenant);
    this.advance();
  }

  async close(): Promise<void> {
    clearTimeout(this.timer);
    const { worker } = this;
    this.worker = this.running = undefined;
    this.residents.clear();
    await worker?.end();
  }

  private begin(call: Call, standing: Standing): void {
    const attempt = { id: ++lastAttemptId, call, standing, cpuMs: 0, longestTurnMs: 0, queuedTurns: 0 };
    this.attempts.set(attempt.id, attempt);
    call.journal.rewind();
    call.onTimeout = () => {
      if (this.drop(attempt)) this.evict(call.tenant);
      this.advance();
    };
    this.enqueue(attempt, { job: call.job });
  }

  private enqueue(attempt: Attempt, step: Step): void {
    attempt.call.stopClock();
    this.queue.add({ attempt, step });
  }

  private advance(): void {
    clearTimeout(this.timer);
    if (!this.running) this.trim();
    if (this.attempts.size === 0) {
      const isWanted = this.overflow !== undefined && this.residents.size > 0;
      if (this.worker && !isWanted) this.timer = setTimeout(() => void this.close(), this.limits.idleMs).unref();
      return;
    }
    this.worker ??= this.startWorker();
    if (!this.worker.isFree) return;

    const sinceMs = performance.now() - CROWDED_WAIT_MS;
    const waiting = [...this.attempts.values()].filter(({ startedMs = -Infinity }) => startedMs > sinceMs);
    const isCrowded = waiting.length >= this.limits.residentInstances;
    const turn = this.nextTurn(({ step }) => !(isCrowded && "job" in step && mayWait(step.job)));
    if (turn) this.run(this.worker, turn);
    else if (isCrowded) this.timer = setTimeout(() => this.advance(), CROWDED_WAIT_MS);
  }

  /** In strict order, a crowd that starts together would each be dropped and set up again between any two calls. */
  private nextTurn(isReady: (turn: QueuedTurn) => boolean): QueuedTurn | undefined {
    const isFull = this.residents.size >= this.limits.residentInstances;
    if (isFull && this.aheadMs < this.limits.residentsFirstMs) {
      const turn = this.queue.take((each) => this.residents.has(each.attempt.call.tenant) && isReady(each));
      if (turn) return turn;
    }
    this.aheadMs = 0;
    return this.queue.take(isReady);
  }

  private run(worker: WatchedWorker, { attempt, step }: QueuedTurn): void {
    const { tenant, computeLimitMs } = attempt.call;
    const isSwollen = this.residents.get(tenant);
    this.residents.delete(tenant);
    if (tenant.code) this.residents.set(tenant, isSwollen ?? false);
    if ("reply" in step) attempt.call.noteHeard(step.reply);
    this.running = attempt;
    attempt.startedMs ??= performance.now();
    attempt.isOnTrial = attempt.standing === "untried" && performance.now() < this.waryUntilMs;
    const sliceMs = this.overflow ? this.limits.sliceMs * (attempt.isOnTrial ? TRIAL_SHARE : 1) : Infinity;
    worker.run({
      type: "turn",
      tenantId: tenant.id,
      callId: attempt.id,
      step,
      budgetMs: Math.min(computeLimitMs - attempt.cpuMs, sliceMs),
      code: isSwollen === undefined ? tenant.code : undefined,
    });
  }

  private startWorker(): WatchedWorker {
    return new WatchedWorker(this.limits.graceMs, {
      ready: () => this.advance(),
      event: (event) => this.hear(event),
      turnEnded: (report) => this.endTurn(report),
      stuck: (cpuMs) => this.recover(cpuMs, ({ job, computeLimitMs }) => computedTooLong(job, computeLimitMs)),
      died: (cause) => {
        if (this.worker?.isStarting) {
          for (const attempt of this.attempts.values()) this.answer(attempt, { failure: unavailable(cause) });
        }
        this.recover(0, ({ job }) => crashed(job, cause));
      },
    });
  }

  private hear(event: CallEvent): void {
    const attempt = this.attempts.get(event.callId);
    if (!attempt) return;
    const { call } = attempt;
    if (event.type === "outcome") this.answer(attempt, event.outcome);
    else if (event.type === "field-read") call.tenant.fieldsRead.note(event.name);
    else if (event.type === "log") {
      if (call.journal.isNewLine()) call.tenant.log(...event.line);
    } else {
      void call.ask(event.request).then((reply) => {
        if (!this.attempts.has(attempt.id)) return;
        this.enqueue(attempt, { requestId: event.requestId, reply });
        this.advance();
      });
    }
  }

  private endTurn({
    cpuMs,
    overran,
    place,
    spoilt,
    swollen = false,
    memoryBytes,
    readsTime = false,
  }: TurnReport): void {
    const attempt = this.running;
    this.running = undefined;
    if (!attempt) return;
    const { call } = attempt;
    const { tenant } = call;
    attempt.cpuMs += cpuMs;
    attempt.longestTurnMs = Math.max(attempt.longestTurnMs, cpuMs);
    this.queue.charge(attempt, cpuMs);
    this.aheadMs += cpuMs;
    tenant.cpuMs += cpuMs;
    tenant.readsTime ||= readsTime;
    tenant.memoryBytes = memoryBytes ?? tenant.memoryBytes;
    if (this.residents.has(tenant)) this.residents.set(tenant, swollen);

    const isOpen = this.attempts.has(attempt.id);
    const isSpent = isOpen && attempt.cpuMs >= call.computeLimitMs;
    if (overran || isSpent) this.blame(attempt, computedTooLong(call.job, call.computeLimitMs, place), isSpent);
    else if (isOpen) {
      if (attempt.queuedTurns === 0) call.runClock(attempt.cpuMs);
    } else if (attempt.longestTurnMs > this.limits.sliceMs) tenant.noteSlow(call.kind);
    else tenant.noteQuick(call.kind);
    if (overran || isSpent || spoilt) this.evict(tenant);
    this.advance();
  }

  /** The worker is gone. Only the call that was running is to blame; the others start again. */
  private recover(cpuMs: number, failureOf: (call: Call) => Status): void {
    const culprit = this.running;
    this.worker = this.running = undefined;
    this.residents.clear();
    if (culprit) {
      this.queue.charge(culprit, cpuMs);
      culprit.call.tenant.cpuMs += cpuMs;
      this.blame(culprit, failureOf(culprit.call), false);
    }
    this.startAgain([...this.attempts.values()]);
    this.advance();
  }

  private blame(attempt: Attempt, failure: Status, isFinal: boolean): void {
    const { call } = attempt;
    const isProven = isFinal || !attempt.isOnTrial;
    if (isProven) call.tenant.noteOverrun(call.kind);
    if (this.overflow) this.waryUntilMs = performance.now() + WARY_MS;
    if (!this.drop(attempt)) return;
    if (!isProven) this.begin(call, "doubtful");
    else if (this.overflow && !isFinal) this.overflow.submit(call);
    else call.answer({ failure });
  }

  private answer(attempt: Attempt, outcome: Outcome): void {
    this.drop(attempt);
    attempt.call.answer(outcome);
  }

  private drop(attempt: Attempt): boolean {
    this.queue.remove(attempt);
    return this.attempts.delete(attempt.id);
  }

  private startAgain(attempts: readonly Attempt[]): void {
    for (const attempt of attempts.filter(({ startedMs }) => startedMs !== undefined)) {
      this.drop(attempt);
      this.begin(attempt.call, attempt.standing);
    }
  }

  private evict(tenant: Tenant): void {
    this.residents.delete(tenant);
    this.worker?.post({ type: "evict", tenantId: tenant.id });
    this.startAgain(this.attemptsOf(tenant));
  }

  private trim(): void {
    const started = [...this.attempts.values()].filter(({ startedMs }) => startedMs !== undefined);
    const busy = new Set(started.map(({ call }) => call.tenant));
    for (const [tenant, isSwollen] of this.residents) {
      if (!busy.has(tenant) && (isSwollen || this.residents.size > this.limits.residentInstances)) this.evict(tenant);
    }
  }

  private attemptsOf(tenant: Tenant): Attempt[] {
    return [...this.attempts.values()].filter(({ call }) => call.tenant === tenant);
  }
}
