import { isDeepStrictEqual } from "node:util";
import { reelOf, slotAt, withAlternates } from "@glowsign/playback";
import { Motion } from "@glowsign/proto/clip";
import type { Placement, Program } from "@glowsign/proto/program";

/** Slots last whole milliseconds and passes do not, so a loop can be this far from a fresh plan. */
const SLACK_MS = 1;

/**
 * Whether a follower that plays on with `sent` shows the first slot of `next`, and has its clips. The leader plans
 * again before each slot, and most plans only say what the last one had foreseen.
 */
export function playsAlike(sent: Program, next: Program): boolean {
  const [was, is] = [standingOf(sent, next.startSteadyMs), standingOf(next, next.startSteadyMs)];
  if (!was || !is || !isDeepStrictEqual(was.facts, is.facts)) return false;
  return was.timesMs.every(
    (ms, index) => ms === is.timesMs[index] || Math.abs(ms - (is.timesMs[index] ?? 0)) <= SLACK_MS,
  );
}

/** Where a program stands at a moment, in terms that do not depend on when it began. */
function standingOf(program: Program, steadyMs: number): { facts: unknown; timesMs: number[] } | undefined {
  const position = slotAt(program, steadyMs);
  if (!position) return undefined;
  const { slot, elapsedMs } = position;
  const { placements, pan, turn, lease, lightsDarkSign } = slot;
  const transitionLeftMs = slot.transition ? slot.transition.durationMs - slot.transition.elapsedMs - elapsedMs : 0;
  const transition = transitionLeftMs > 0 ? slot.transition : undefined;
  const leaving = transition?.leaving ?? [];

  const originX = pan ? (placements[0]?.x ?? 0) : 0;
  const shapesOf = (all: readonly Placement[], leftX: number): unknown =>
    all.map(({ reel, clip, x, width }) => [reel, clip, x - leftX, width]);
  return {
    facts: [
      [program.reels, program.lighting, program.timezone, program.epochOffsetMs],
      [turn?.source, turn?.mode, lease, lightsDarkSign, shapesOf(placements, originX)],
      [pan?.pixelsPerSecond, pan?.maxFramesPerSecond, transition?.effect, transition?.durationMs, shapesOf(leaving, 0)],
    ],
    timesMs: [
      slot.durationMs - elapsedMs,
      (turn?.elapsedMs ?? 0) + elapsedMs,
      pan ? ((pan.fromX - originX) * 1000) / pan.pixelsPerSecond + elapsedMs : 0,
      Math.max(0, transitionLeftMs),
      ...placements.map((placement) => phaseOf(program, placement, elapsedMs)),
      ...leaving.map((placement) => phaseOf(program, placement, 0)),
    ],
  };
}

/** As far as it shows: a still picture has none, and each pass of a ticker is like the last. */
function phaseOf(program: Program, placement: Placement, elapsedMs: number): number {
  const clips = (placement.clip ? [placement.clip] : (reelOf(program, placement)?.clips ?? [])).flatMap(withAlternates);
  if (clips.every(({ pace }) => pace?.motion === Motion.STILL)) return 0;
  const pace = clips.length === 1 ? clips[0]?.pace : undefined;
  return (placement.phaseMs + elapsedMs) % (pace?.motion === Motion.TICKER ? pace.passMs : Infinity);
}
