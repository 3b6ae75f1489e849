import { Injectable, type OnModuleDestroy } from "@nestjs/common";
import { counter, gauge } from "@glowsign/metrics";
import {
  type Canvas,
  createCanvas,
  type Frame,
  frameAt,
  type Playable,
  programAt,
  skipUnplayable,
  slotAt,
  turnAt,
  type Turns,
  turnsChangeAt,
} from "@glowsign/playback";
import { Program } from "@glowsign/proto/program";
import { Latest } from "@glowsign/rpc";
import { type Cancel, Clock, Meters } from "@glowsign/service";
import { ClipLibrary } from "../broadcast/clip.library.js";
import { Outputs } from "../outputs/outputs.js";

/** No panel shows more than 250 frames a second, whatever a clip asks for. */
const SHORTEST_FRAME_MS = 4;
/** A whole step of a ticker at its usual speed. */
const LATE_MS = 10;

/** The frame clock. It draws a frame, then sleeps until the picture next changes. */
@Injectable()
export class Player implements OnModuleDestroy {
  /** A frame's pixels are drawn over two frames later, so copy them to keep them. */
  readonly frames = new Latest<Frame>();
  /** Set whenever the turns, the brightness or an output's health may have changed. */
  readonly changes = new Latest<void>();
  private playable: Playable;
  private framesShown = 0;
  private lateFrames = 0;
  private drawnSteadyMs = -Infinity;
  private turnsChangeSteadyMs = -Infinity;
  private pushed: readonly { readonly lease: string; readonly rgb: Buffer }[] = [];
  private spare: Canvas | undefined;
  private cancelWake: Cancel | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly library: ClipLibrary,
    private readonly outputs: Outputs,
    meters: Meters,
  ) {
    // Until its first program, a new display has the default size and knows no outputs.
    const epochOffsetMs = clock.epochMs() - clock.steadyMs();
    this.playable = {
      program: Program.create({ width: 128, height: 32, timezone: "UTC", epochOffsetMs }),
      untilSteadyMs: Infinity,
    };
    outputs.onHealthChange = () => this.changes.set();
    this.changes.set();
    meters.add(() => [
      counter("glowsign_frames_total", "Frames that differed from the one before.", this.framesShown),
      counter("glowsign_late_frames_total", `Frames that were drawn over ${LATE_MS} ms late.`, this.lateFrames),
      gauge("glowsign_brightness_percent", "The brightness in force.", this.frames.value?.brightness ?? 0),
    ]);
  }

  get program(): Program {
    return this.playable.program;
  }

  play(program: Program): void {
    this.playable = { program, untilSteadyMs: -Infinity };
    this.draw(this.clock.steadyMs());
  }

  /** `rgb` has to be of the program's size. */
  put(lease: string, rgb: Buffer): void {
    const steadyMs = this.clock.steadyMs();
    // The next lease's first frame comes while this one's are still on, so both are kept.
    this.pushed = [{ lease, rgb }, ...this.pushed.filter((other) => other.lease !== lease).slice(0, 1)];
    if (this.leaseAt(steadyMs) === lease) this.draw(steadyMs);
  }

  turns(): Turns {
    return turnAt(this.program, Math.max(this.clock.steadyMs(), this.drawnSteadyMs));
  }

  onModuleDestroy(): void {
    this.cancelWake?.();
  }

  private draw(steadyMs: number): void {
    this.cancelWake?.();
    const { clips } = this.library;
    if (steadyMs >= this.playable.untilSteadyMs) {
      this.playable = skipUnplayable(this.program, (hash) => clips.has(hash), steadyMs);
      this.turnsChangeSteadyMs = -Infinity;
    }
    const frame = frameAt(this.program, clips, steadyMs, this.canvas());
    this.drawPushed(frame, steadyMs);
    this.show(frame);
    this.drawnSteadyMs = steadyMs;
    if (steadyMs >= this.turnsChangeSteadyMs) {
      this.turnsChangeSteadyMs = turnsChangeAt(this.program, steadyMs);
      this.changes.set();
    }

    const dueMs = Math.max(Math.min(frame.untilSteadyMs, this.playable.untilSteadyMs), steadyMs + SHORTEST_FRAME_MS);
    // A timer can fire a little early. Drawing for the moment that it was set for saves a second wake-up.
    this.cancelWake = this.clock.after(dueMs - this.clock.steadyMs(), () => {
      this.cancelWake = undefined;
      const nowMs = this.clock.steadyMs();
      if (nowMs - dueMs > LATE_MS) this.lateFrames++;
      this.draw(Math.max(dueMs, nowMs));
    });
  }

  private drawPushed(frame: Frame, steadyMs: number): void {
    const pushed = this.pushed.find(({ lease }) => lease === this.leaseAt(steadyMs));
    if (pushed?.rgb.length === frame.rgb.length) frame.rgb.set(pushed.rgb);
  }

  private leaseAt(steadyMs: number): string | undefined {
    return slotAt(programAt(this.program, steadyMs), steadyMs)?.slot.lease;
  }

  private canvas(): Canvas {
    const { width, height } = this.program;
    if (this.spare?.width !== width || this.spare.height !== height) this.spare = createCanvas(width, height);
    return this.spare;
  }

  private show(frame: Frame): void {
    const shown = this.frames.value;
    if (shown?.width === frame.width && shown.brightness === frame.brightness && shown.rgb.equals(frame.rgb)) return;
    this.spare = shown;
    this.framesShown++;
    this.outputs.write(frame);
    this.frames.set(frame);
  }
}
