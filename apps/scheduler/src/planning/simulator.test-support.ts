import type * as z from "zod";
import { frameAt, turnAt } from "@glowsign/playback";
import type { Clip, Reel } from "@glowsign/proto/clip";
import { Source } from "@glowsign/proto/program";
import { VegasMode } from "@glowsign/proto/reels";
import { hostSettingsSchema, signSchema, type SignSettings } from "@glowsign/settings";
import type { Result, Status } from "@glowsign/status";
import { type LetterClip, letters, stillClip } from "@glowsign/testing/clips";
import { valueOf } from "@glowsign/testing/services";
import { emptyMemory, type Memory, type Notification } from "./memory.js";
import { memoryAt, plan, type Plan } from "./plan.js";
import { clear, dismiss, notify, show } from "./requests.js";
import {
  cardKey,
  type Mode,
  screenKey,
  segmentKey,
  type Situation,
  type TimedRequest,
  type Wish,
} from "./situation.js";
import { skip } from "./skip.js";
import type { Firing } from "./timed-requests.js";

export interface ModeSpec extends Partial<Omit<Mode, "host">> {
  /** By default the whole sign in the first letter of its name. Null for nothing to show; several make a timed reel. */
  readonly screen?: LetterClip | LetterClip[] | null;
  readonly segment?: LetterClip | LetterClip[];
  readonly host?: z.input<typeof hostSettingsSchema>;
}

type SettingsInput = z.input<typeof signSchema>;

export interface SimulatorOptions {
  readonly settings?: SettingsInput;
  readonly width?: number;
  readonly date?: string;
}

/** A sign one pixel high, made of `plan` and `frameAt` alone. */
export class Simulator {
  nowMs = 1_000_000;
  current!: Plan;
  readonly firings: (Firing & { date: string })[] = [];
  readonly clips = new Map<string, Clip>();
  readonly width: number;
  situation: Situation;

  constructor(
    modes: Record<string, ModeSpec>,
    { settings = {}, width = 4, date = "2026-03-02T12:00:00Z" }: SimulatorOptions = {},
  ) {
    this.width = width;
    const epochOffsetMs = Date.parse(date) - this.nowMs;
    this.situation = { settings: this.toSettings(settings), epochOffsetMs, modes: [], reels: {}, timedRequests: [] };
    this.setAll(modes);
  }

  get picture(): string {
    return this.pictureAt(this.nowMs);
  }

  get turn() {
    return turnAt(this.current.program, this.nowMs).turn;
  }

  get next() {
    return turnAt(this.current.program, this.nowMs).next;
  }

  get frame() {
    return frameAt(this.current.program, this.clips, this.nowMs);
  }

  get epochMs(): number {
    return this.nowMs + this.situation.epochOffsetMs;
  }

  /** What the current program would show, with no further plan. */
  pictureAt(steadyMs: number): string {
    return letters(frameAt(this.current.program, this.clips, steadyMs));
  }

  /** Lets time pass, planning again whenever a plan says to. `onPlan` is called after each of those. */
  run(durationMs: number, onPlan?: () => void): this {
    const endMs = this.nowMs + durationMs;
    while (this.current.untilSteadyMs <= endMs) {
      this.nowMs = this.current.untilSteadyMs;
      this.planAgain();
      onPlan?.();
    }
    this.nowMs = endMs;
    return this;
  }

  /** Lets time pass with the scheduler away. It then plans again. */
  stall(durationMs: number): this {
    this.nowMs += durationMs;
    return this.planAgain();
  }

  /** What is on in this time and for how many seconds: `["a 15", "live b 3.5"]`. The rotation goes unnamed. */
  log(durationMs: number): string[] {
    const turns: { name: string; fromMs: number }[] = [];
    const note = () => {
      const { source, mode } = this.turn;
      const name = [source === Source.ROTATION ? "" : Source[source].toLowerCase(), mode].filter(Boolean).join(" ");
      if (turns.at(-1)?.name !== name) turns.push({ name, fromMs: this.nowMs });
    };
    note();
    this.run(durationMs, note);
    return turns
      .filter(({ fromMs }) => fromMs < this.nowMs)
      .map(({ name, fromMs }, index) => `${name} ${((turns[index + 1]?.fromMs ?? this.nowMs) - fromMs) / 1000}`);
  }

  /** The picture now, and after each of `count - 1` steps. */
  film(count: number, stepMs: number): string[] {
    return Array.from({ length: count }, (_, index) => this.run(index === 0 ? 0 : stepMs).picture);
  }

  planAgain(): this {
    return this.change(this.situation);
  }

  /** Adds a mode, or replaces all that is known of it. */
  set(name: string, spec: ModeSpec = {}): this {
    return this.change(this.withMode(name, spec));
  }

  /** Several at the same moment, as if it had started with them. */
  setAll(modes: Record<string, ModeSpec>): this {
    for (const [name, spec] of Object.entries(modes)) this.situation = this.withMode(name, spec);
    return this.planFrom(emptyMemory(this.nowMs));
  }

  inWall(part: Pick<Situation, "layout" | "feed">): this {
    return this.change({ ...this.situation, ...part });
  }

  remove(name: string): this {
    return this.change({ ...this.situation, modes: this.situation.modes.filter((mode) => mode.name !== name) });
  }

  configure(settings: SettingsInput): this {
    return this.change({ ...this.situation, settings: this.toSettings(settings) });
  }

  setDate(date: string): this {
    return this.change({ ...this.situation, epochOffsetMs: Date.parse(date) - this.nowMs });
  }

  show(target: string, wish: Partial<Wish> = {}): this {
    const situation = this.withReel(this.situation, cardKey("empty", target), stillClip("?".repeat(this.width)));
    return this.change(situation, (memory) => show(memory, wishFor(target, wish)));
  }

  clear(keepQueue = false): this {
    return this.planFrom(clear(this.memoryNow(), keepQueue));
  }

  skip(): this {
    return this.planFrom(skip(this.memoryNow()));
  }

  /** Its picture is the whole sign in the first letter of its id. */
  notify(id: string, more: Partial<Notification> = {}, card = this.filled(id)): this {
    const usual = {
      message: { text: id },
      urgent: false,
      durationMs: "own",
      requester: "tester",
      patienceMs: 300_000,
    } as const;
    const notification = { ...usual, id, elapsedMs: 0, phaseMs: 0, ...more };
    return this.change(this.withReel(this.situation, cardKey("notification", id), card), (memory) =>
      notify(memory, notification),
    );
  }

  dismiss(id?: string): this {
    return this.planFrom(dismiss(this.memoryNow(), { id, all: false }));
  }

  addTimed(target: string, rule: TimedRequest["rule"], skipWhenDark = false, wish: Partial<Wish> = {}): this {
    const { timedRequests } = this.situation;
    const request = {
      id: `t${timedRequests.length}`,
      wish: wishFor(target, { durationMs: 5000, ...wish }),
      rule,
      skipWhenDark,
      createdEpochMs: this.epochMs,
    };
    return this.change({ ...this.situation, timedRequests: [...timedRequests, request] });
  }

  private change(situation: Situation, request?: (memory: Memory) => Result<Memory, Status>): this {
    const memory = this.memoryNow();
    const requested = request ? valueOf(request(memory)) : memory;
    this.situation = situation;
    return this.planFrom(requested);
  }

  /** Through JSON, as after a restart of the scheduler. */
  private memoryNow(): Memory {
    return memoryAt({ memory: JSON.parse(JSON.stringify(this.current.memory)), situation: this.situation }, this.nowMs);
  }

  private planFrom(memory: Memory): this {
    this.current = plan({ memory, situation: this.situation }, this.nowMs);
    this.firings.push(
      ...this.current.firings.map((firing) => ({ ...firing, date: new Date(this.epochMs).toISOString() })),
    );
    return this;
  }

  private toSettings(settings: SettingsInput): SignSettings {
    const hardware = { rows: 1, cols: this.width, chain_length: 1, ...settings.display?.hardware };
    return signSchema.parse({ timezone: "UTC", ...settings, display: { ...settings.display, hardware } });
  }

  private filled(name: string): LetterClip {
    return stillClip(name.charAt(0).toUpperCase().repeat(this.width));
  }

  private withMode(name: string, { screen = this.filled(name), segment, host = {}, ...more }: ModeSpec): Situation {
    const usual = {
      instance: name.split("_")[0]!,
      enabled: true,
      loading: false,
      trouble: "",
      edition: "1",
      live: false,
    };
    const mode = { ...usual, name, vegasMode: VegasMode.FIXED, host: hostSettingsSchema.parse(host), ...more };
    const { modes } = this.situation;
    const index = modes.findIndex((other) => other.name === name);
    const situation = { ...this.situation, modes: index < 0 ? [...modes, mode] : modes.with(index, mode) };
    return this.withReel(this.withReel(situation, screenKey(name), screen), segmentKey(name), segment ?? screen);
  }

  private withReel(situation: Situation, key: string, made: LetterClip | LetterClip[] | null): Situation {
    const all = [made ?? []].flat();
    for (const { ref, clip } of all.flatMap((each) => [each, ...(each.alternates ?? [])]))
      this.clips.set(ref.hash, clip);
    const reel: Reel = { clips: all.map(({ ref }) => ref), timed: Array.isArray(made) };
    return { ...situation, reels: { ...situation.reels, [key]: reel } };
  }
}

function wishFor(target: string, wish: Partial<Wish>): Wish {
  return { target, durationMs: "own", queue: false, requester: "tester", ...wish };
}

export const lasting = (display_duration: number, more: ModeSpec = {}): ModeSpec => ({
  ...more,
  host: { display_duration, ...more.host },
});
export const liveFor = (display_duration: number): ModeSpec =>
  lasting(display_duration, { live: true, host: { live_priority: true } });
