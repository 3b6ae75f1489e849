import { isDeepStrictEqual } from "node:util";
import { modesOf } from "@glowsign/manifest";
import type { ModeReels } from "@glowsign/proto/reels";
import type { Clock } from "@glowsign/service";
import { err, ok, type Result, type Status } from "@glowsign/status";
import type { Session } from "../plugins/session.js";
import type { Findings, HookInput } from "../sandbox/sandbox.js";
import type { Data } from "./data.js";
import { drawMode, type DrawnMode, isLive, type Look } from "./mode-drawing.js";
import { clipsOf, modeFor, modeName, type Output } from "./output.js";
import { CLIP_LIFE_MS, Lease, reelOf } from "./reel.js";
import { Timeline } from "./timeline.js";
import { VEGAS_CODES } from "./vegas.js";

const LIVE_WITHOUT_REFRESH_MS = 10 * 60_000;
/** A slow plugin hands over what it has after this long, and rests before it draws further ahead. */
const LONGEST_RUN_AHEAD_MS = 2000;
const REST_MS = 1000;

export interface Job {
  readonly data: Data;
  readonly fields: HookInput["fields"];
  readonly look: Look;
  /** An update interval has passed. */
  readonly isTick: boolean;
  /** Modes that are not to be tried. Like those that fail now, they keep what `previous` has of them. */
  readonly skipped: ReadonlySet<string>;
  readonly previous: Output | undefined;
}

export interface Outcome {
  readonly output: Output;
  readonly failures: ReadonlyMap<string, Status>;
  readonly fields: Findings["fields"];
  /** When the passing of time next calls for a job. */
  readonly dueEpochMs: number;
}

/** Turns a session's data into reels, asking the plugin only for what it has not answered already. */
export class ReelMaker {
  /** None for a plugin that gives only fields. */
  readonly modes: readonly string[];
  private readonly timeline: Timeline;
  private readonly leases = new Map<string, Lease>();

  constructor(
    private readonly instance: string,
    private readonly session: Session,
    private readonly clock: Clock,
  ) {
    this.modes = session.sandbox.hooks.has("render") ? modesOf(session.manifest) : [];
    this.timeline = new Timeline(session);
  }

  /** For when the date has been set: every time that was worked out from it is wrong. */
  forgetTimes(): void {
    this.leases.clear();
    if (this.session.sandbox.readsTime || this.timeline.isTimed) this.timeline.clear();
  }

  async make(job: Job): Promise<Result<Outcome, Status>> {
    const { timeline, clock, session } = this;
    const { data, fields, isTick } = job;
    const [startedMs, nowEpochMs] = [clock.steadyMs(), clock.epochMs()];
    timeline.advance(nowEpochMs, { dataJson: data.json, stale: data.staleness !== undefined, fields });
    if (isTick && session.sandbox.readsTime && !timeline.isTimed) timeline.clear();

    const findings = await this.findingsAt(nowEpochMs);
    if (findings.isErr()) return err(findings.error);
    const failures = new Map<string, Status>();
    let drawn = await this.drawModes(job, failures);
    while (!timeline.isFull(nowEpochMs) && clock.steadyMs() - startedMs < LONGEST_RUN_AHEAD_MS) {
      const next = await timeline.extend(nowEpochMs);
      if (next.isErr()) return err(next.error);
      drawn = await this.drawModes(job, failures);
    }
    for (const moment of timeline.moments) moment.tidy();
    const output = this.outputOf(job, drawn, findings.value);
    return ok({ output, failures, fields: findings.value.fields, dueEpochMs: this.dueEpochMs(data, drawn.keys()) });
  }

  private async findingsAt(nowEpochMs: number): Promise<Result<Findings, Status>> {
    const { hooks, readsTime } = this.session.sandbox;
    const [current] = this.timeline.moments;
    if (!current) return this.timeline.extend(nowEpochMs).map(({ findings }) => findings);
    // A game can end by the clock while its picture stays the same.
    return readsTime && hooks.has("live") ? this.timeline.inspectAt(nowEpochMs) : ok(current.findings);
  }

  private async drawModes(
    { look, data, skipped }: Job,
    failures: Map<string, Status>,
  ): Promise<Map<string, DrawnMode>> {
    const drawn = new Map<string, DrawnMode>();
    for (const mode of this.modes.filter((each) => !skipped.has(each) && !failures.has(each))) {
      const outcome = await drawMode(
        this.timeline.moments,
        mode,
        this.session.manifest,
        look,
        data.staleness !== undefined,
      );
      if (outcome.isOk()) drawn.set(mode, outcome.value);
      else failures.set(mode, outcome.error);
    }
    return drawn;
  }

  private outputOf({ look, data, previous }: Job, drawn: ReadonlyMap<string, DrawnMode>, findings: Findings): Output {
    const modes = this.modes.map((mode) => {
      const fresh = drawn.get(mode);
      return fresh
        ? this.reelsOf(mode, fresh, findings, data)
        : modeFor(previous, modeName(this.instance, mode), look.demand);
    });
    const atHand = new Map(previous?.clips);
    const showings = [...drawn.values()].flatMap(({ screen, segment }) => [...screen, ...segment]);
    for (const drawing of showings.flatMap(({ drawing, alternates = [] }) => [drawing, ...alternates]))
      if (drawing) atHand.set(drawing.clip.hash, drawing.clip.bytes);
    const clips = clipsOf(modes, atHand);
    const edition = previous && drawn.size === 0 && clips.size > 0 ? previous.edition : look.edition;
    return { demand: look.demand, edition, modes, clips };
  }

  private reelsOf(mode: string, { screen, segment, vegas }: DrawnMode, findings: Findings, data: Data): ModeReels {
    const nowEpochMs = this.clock.epochMs();
    const live = isLive(findings, mode) && this.liveEndEpochMs(data) > nowEpochMs;
    const lease = this.leases.get(mode) ?? new Lease();
    this.leases.set(mode, lease);
    const deadlineEpochMs = this.epochOf((data.staleness?.failingSinceMs ?? Infinity) + CLIP_LIFE_MS);
    lease.keep(screen.map(({ drawing }) => drawing?.clip.hash).join(), live, nowEpochMs, deadlineEpochMs);
    const reel = reelOf(screen, nowEpochMs, lease.endEpochMs);
    return {
      name: modeName(this.instance, mode),
      screen: reel,
      segment: reelOf(segment, nowEpochMs, lease.endEpochMs),
      vegasMode: VEGAS_CODES[vegas],
      live: live && reel !== undefined,
      durationMs: findings.durationsMs.get(mode),
    };
  }

  private dueEpochMs(data: Data, modes: Iterable<string>): number {
    const nowEpochMs = this.clock.epochMs();
    const { moments, refillEpochMs } = this.timeline;
    const said = moments.map(({ findings: { live, fields, durationsMs } }) => [live, fields, durationsMs]);
    const turn = moments.find((_, i) => !isDeepStrictEqual(said[i], said[0]));
    const liveEndEpochMs = this.liveEndEpochMs(data);
    return Math.min(
      refillEpochMs > nowEpochMs ? refillEpochMs : nowEpochMs + REST_MS,
      turn?.fromEpochMs ?? Infinity,
      liveEndEpochMs > nowEpochMs ? liveEndEpochMs : Infinity,
      ...[...modes].map((mode) => this.leases.get(mode)?.renewEpochMs ?? Infinity),
    );
  }

  /** Data that is not yet due for a refresh is fresh, however long its interval. */
  private liveEndEpochMs({ staleness, refreshedMs }: Data): number {
    return staleness ? this.epochOf(refreshedMs + LIVE_WITHOUT_REFRESH_MS) : Infinity;
  }

  private epochOf(steadyMs: number): number {
    return Math.round(this.clock.epochMs() + steadyMs - this.clock.steadyMs());
  }
}
