import { modesOf } from "@glowsign/manifest";
import { okAsync, type ResultAsync, type Status } from "@glowsign/status";
import type { Circumstances, Session } from "../plugins/session.js";
import type { Drawing, DrawTarget, Findings } from "../sandbox/sandbox.js";
import { demoMark } from "./demo-mark.js";

/** The next pictures are drawn when this much is left, which keeps ten seconds in hand while they are. */
const LOW_WATER_MS = 12_000;
/** Drawing further ahead than that lets a clock with seconds draw several at each waking. */
const HIGH_WATER_MS = 16_000;
/** This bounds the count of moments. Faster change is for an animation. */
const SHORTEST_MOMENT_MS = 500;
const MOST_BYTES_AHEAD = 8 * 1024 * 1024;

/** A stretch of time in which a plugin's picture stays right. */
export class Moment {
  private drawings = new Map<string, Drawing | undefined>();
  private readonly used = new Set<string>();

  constructor(
    private readonly session: Session,
    /** They may be replaced, but only by ones in which the plugin has found nothing new. */
    private readonly circumstances: () => Circumstances,
    readonly findings: Findings,
    readonly fromEpochMs: number,
    /** Infinite if the plugin names no end. */
    readonly untilEpochMs: number,
  ) {}

  get bytes(): number {
    return [...this.drawings.values()].reduce((sum, drawing) => sum + (drawing?.clip.bytes.length ?? 0), 0);
  }

  /** Asks the plugin only for what it has not yet drawn. */
  draw(mode: string, target: DrawTarget): ResultAsync<Drawing | undefined, Status> {
    const key = JSON.stringify([mode, target]);
    this.used.add(key);
    if (this.drawings.has(key)) return okAsync(this.drawings.get(key));
    const input = this.session.inputAt(this.fromEpochMs, this.circumstances());
    const marked = input.demo ? { ...target, overlay: demoMark(target.height) } : target;
    return this.session.sandbox.draw(input, mode, marked).andTee((drawing) => this.drawings.set(key, drawing));
  }

  /** Lets go of the drawings that were not asked for since the last call. */
  tidy(): void {
    this.drawings = new Map([...this.drawings].filter(([key]) => this.used.has(key)));
    this.used.clear();
  }
}

/** A plugin's moments from now on, for as long as what it is given stays the same. */
export class Timeline {
  moments: Moment[] = [];
  private circumstances: Circumstances = {};

  constructor(private readonly session: Session) {}

  /** Whether the plugin says when its picture changes. */
  get isTimed(): boolean {
    return Number.isFinite(this.moments[0]?.untilEpochMs);
  }

  /** When `extend` is next needed. */
  get refillEpochMs(): number {
    return (this.moments.at(-1)?.untilEpochMs ?? Infinity) - LOW_WATER_MS;
  }

  /** Drops the moments that are over, or all of them if the plugin would now be given something else. */
  advance(nowEpochMs: number, circumstances: Circumstances): void {
    const { dataJson, stale, fields = {} } = this.circumstances;
    const isSame =
      dataJson === circumstances.dataJson &&
      stale === circumstances.stale &&
      this.session.sandbox.fieldsRead.areSameIn(fields, circumstances.fields ?? {});
    this.circumstances = circumstances;
    this.moments = isSame ? this.moments.filter(({ untilEpochMs }) => untilEpochMs > nowEpochMs) : [];
  }

  clear(): void {
    this.moments = [];
  }

  isFull(nowEpochMs: number): boolean {
    const last = this.moments.at(-1);
    if (!last) return false;
    const bytes = this.moments.reduce((sum, moment) => sum + moment.bytes, 0);
    return last.untilEpochMs > nowEpochMs + HIGH_WATER_MS || bytes > MOST_BYTES_AHEAD;
  }

  /** Adds the moment after the last, or with none the one that starts now. */
  extend(nowEpochMs: number): ResultAsync<Moment, Status> {
    const last = this.moments.at(-1);
    const fromEpochMs = last?.untilEpochMs ?? nowEpochMs;
    return this.inspectAt(fromEpochMs).map((findings) => {
      const { nextRenderEpochMs = Infinity } = findings;
      // The first moment may be the very end of a longer one.
      const isTail = !last && nextRenderEpochMs > fromEpochMs;
      const untilEpochMs = isTail ? nextRenderEpochMs : Math.max(nextRenderEpochMs, fromEpochMs + SHORTEST_MOMENT_MS);
      const moment = new Moment(this.session, () => this.circumstances, findings, fromEpochMs, untilEpochMs);
      this.moments.push(moment);
      return moment;
    });
  }

  inspectAt(epochMs: number): ResultAsync<Findings, Status> {
    const { session, circumstances } = this;
    return session.sandbox.inspect(session.inputAt(epochMs, circumstances), modesOf(session.manifest));
  }
}
