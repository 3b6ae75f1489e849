import type { Clip } from "@glowsign/proto/clip";
import { type Feed, type Pan, type Placement, type Program, Source } from "@glowsign/proto/program";
import { type Canvas, createCanvas } from "./canvas.js";
import { leaderTimeAt, ownTimeOf } from "./clock-map.js";
import { drawClip } from "./draw-clip.js";
import { EPSILON_MS } from "./layer-pose.js";
import { clipOfReel, reelChangesAt, reelOf } from "./reel.js";
import { drawStandbyClock } from "./standby-clock.js";
import { nextStartAfter, programAt } from "./succession.js";
import { lightingAt, slotAt, type SlotPosition } from "./timeline.js";
import { applyBlend, blendAt } from "./transition.js";

const TRANSITION_FRAME_MS = 10;

export interface Frame extends Canvas {
  /** 0 to 100. The pixels are not scaled by it. */
  readonly brightness: number;
  /** Nothing changes before this steady time. */
  readonly untilSteadyMs: number;
}

/** By hash. */
export type Clips = ReadonlyMap<string, Clip>;

interface Moment {
  readonly program: Program;
  readonly clips: Clips;
  readonly steadyMs: number;
  readonly epochMs: number;
}

/** The picture at a steady time. Passing a canvas of the program's size to draw on saves making one. */
export function frameAt(
  newest: Program,
  clips: Clips,
  steadyMs: number,
  canvas = createCanvas(newest.width, newest.height),
): Frame {
  const program = programAt(newest, steadyMs);
  const epochMs = steadyMs + program.epochOffsetMs;
  const { dark, brightness, untilEpochMs } = lightingAt(program.lighting, epochMs);
  const position = slotAt(program, steadyMs);
  const isLit = !dark || position?.slot.lightsDarkSign === true;

  canvas.rgb.fill(0);
  const stableMs = isLit ? drawSlot(canvas, position, { program, clips, steadyMs, epochMs }) : Infinity;
  const led = program.feed?.setsBrightness ? leadersBrightness(program.feed, steadyMs) : undefined;
  return {
    width: canvas.width,
    height: canvas.height,
    rgb: canvas.rgb,
    brightness: led?.brightness ?? brightness,
    untilSteadyMs: Math.min(
      steadyMs + stableMs,
      led?.untilSteadyMs ?? Infinity,
      untilEpochMs - program.epochOffsetMs,
      nextStartAfter(newest, steadyMs),
    ),
  };
}

/** The column of a ribbon that is at the sign's left edge. */
export function panX(pan: Pan | undefined, elapsedMs: number): number {
  return pan ? Math.floor(pan.fromX + ((elapsedMs + EPSILON_MS) * pan.pixelsPerSecond) / 1000) : 0;
}

function drawSlot(canvas: Canvas, position: SlotPosition | undefined, moment: Moment): number {
  if (!position) return drawStandbyClock(canvas, moment.epochMs, moment.program.timezone);
  const { slot, elapsedMs } = position;
  const { pan, transition } = slot;
  const { feed } = moment.program;
  const slotLeftMs = slot.durationMs - elapsedMs;
  if (feed && slot.turn?.source === Source.FOLLOWER) return Math.min(drawFeed(canvas, feed, moment), slotLeftMs);

  const transitionLeftMs = transition ? transition.durationMs - transition.elapsedMs - elapsedMs : 0;
  const blend =
    transition && transitionLeftMs > EPSILON_MS
      ? blendAt(
          transition.effect,
          1 - transitionLeftMs / transition.durationMs,
          transition.stage ?? { signX: 0, width: canvas.width },
        )
      : undefined;
  const leftX = panX(pan, elapsedMs) + (blend?.arrivingShift ?? 0);
  const stableMs =
    slot.turn?.source === Source.STANDBY
      ? drawStandbyClock(canvas, moment.epochMs, moment.program.timezone)
      : drawPlacements(canvas, slot.placements, leftX, elapsedMs, moment);
  if (!transition || !blend) return Math.min(pan ? nextPanFrameMs(pan, elapsedMs, stableMs) : stableMs, slotLeftMs);

  const leaving = createCanvas(canvas.width, canvas.height);
  drawPlacements(leaving, transition.leaving, blend.leavingShift, 0, moment);
  applyBlend(blend, leaving, canvas);
  return Math.min(TRANSITION_FRAME_MS, transitionLeftMs, slotLeftMs);
}

function drawFeed(canvas: Canvas, { program, knots }: Feed, { clips, steadyMs }: Moment): number {
  if (!program) return Infinity;
  return ownTimeOf(knots, frameAt(program, clips, leaderTimeAt(knots, steadyMs), canvas).untilSteadyMs) - steadyMs;
}

function leadersBrightness(
  { program: newest, knots }: Feed,
  steadyMs: number,
): { brightness: number; untilSteadyMs: number } | undefined {
  if (!newest) return undefined;
  const leaderMs = leaderTimeAt(knots, steadyMs);
  const { lighting, epochOffsetMs } = programAt(newest, leaderMs);
  const { brightness, untilEpochMs } = lightingAt(lighting, leaderMs + epochOffsetMs);
  const untilMs = Math.min(untilEpochMs - epochOffsetMs, nextStartAfter(newest, leaderMs));
  return { brightness, untilSteadyMs: ownTimeOf(knots, untilMs) };
}

function drawPlacements(
  canvas: Canvas,
  placements: readonly Placement[],
  leftX: number,
  elapsedMs: number,
  { program, clips, steadyMs, epochMs }: Moment,
): number {
  let stableMs = Infinity;
  for (const placement of placements) {
    const reel = reelOf(program, placement);
    const hash = (placement.clip ?? clipOfReel(reel, epochMs))?.hash;
    const clip = hash === undefined ? undefined : clips.get(hash);
    const x = placement.x - leftX;
    const drawnMs = clip
      ? drawClip(canvas, clip, placement.phaseMs + elapsedMs, { x, cutAtX: x + placement.width })
      : Infinity;
    stableMs = Math.min(stableMs, drawnMs, reelChangesAt(reel, epochMs) - program.epochOffsetMs - steadyMs);
  }
  return stableMs;
}

/** Frames fall on the ribbon's own steps wherever the frame rate allows, so that it moves evenly. */
function nextPanFrameMs(
  { fromX, pixelsPerSecond, maxFramesPerSecond }: Pan,
  elapsedMs: number,
  wantedMs: number,
): number {
  const stepMs = 1000 / pixelsPerSecond;
  const ticksPerStep = Math.floor(maxFramesPerSecond / pixelsPerSecond);
  const tickMs = ticksPerStep > 0 ? stepMs / ticksPerStep : 1000 / maxFramesPerSecond;
  const travelledMs = fromX * stepMs + elapsedMs + EPSILON_MS;
  const changesAtMs = Math.min((Math.floor(travelledMs / stepMs) + 1) * stepMs, travelledMs + wantedMs);
  const tick = Math.max(Math.floor(travelledMs / tickMs) + 1, Math.ceil((changesAtMs - 2 * EPSILON_MS) / tickMs));
  return tick * tickMs - travelledMs;
}
