import type { Flip, Layer, Scroll } from "./drawable.js";

/** Keeps a rounding error from landing a moment just before the step that it was computed for. */
export const EPSILON_MS = 1e-4;

/** The part of its bitmap that a layer shows at some phase. */
export interface Pose {
  readonly visible: boolean;
  readonly column: number;
  readonly row: number;
  /** How long it stays so. */
  readonly stableMs: number;
}

export function poseAt({ windows, scroll, flip, height }: Layer, clipPhaseMs: number): Pose {
  let phaseMs = clipPhaseMs + EPSILON_MS;
  let stableMs = Infinity;
  for (const { cycleMs, fromMs, untilMs } of windows) {
    const inCycleMs = phaseMs % cycleMs;
    if (inCycleMs < fromMs || inCycleMs >= untilMs) {
      const opensInMs = (fromMs - inCycleMs + cycleMs) % cycleMs;
      return { visible: false, column: 0, row: 0, stableMs: Math.min(stableMs, opensInMs) + EPSILON_MS };
    }
    stableMs = Math.min(stableMs, untilMs - inCycleMs);
    phaseMs = inCycleMs - fromMs;
  }
  const scrolled = scroll && scrollAt(scroll, phaseMs);
  const flipped = flip && flipAt(flip, phaseMs);
  return {
    visible: true,
    column: scrolled?.index ?? 0,
    row: (flipped?.index ?? 0) * height,
    stableMs: Math.min(stableMs, (scrolled ?? flipped)?.leftMs ?? Infinity) + EPSILON_MS,
  };
}

export function scrollPassMs({ holdMs, loopWidth, pixelsPerSecond }: Scroll): number {
  return holdMs + (loopWidth * 1000) / pixelsPerSecond;
}

interface Step {
  readonly index: number;
  readonly leftMs: number;
}

function scrollAt(scroll: Scroll, phaseMs: number): Step {
  const stepMs = 1000 / scroll.pixelsPerSecond;
  const movingMs = (phaseMs % scrollPassMs(scroll)) - scroll.holdMs;
  const steps = Math.max(0, Math.floor(movingMs / stepMs));
  return { index: (scroll.startColumn + steps) % scroll.loopWidth, leftMs: (steps + 1) * stepMs - movingMs };
}

function flipAt({ durationsMs }: Flip, phaseMs: number): Step {
  let intoMs = phaseMs % durationsMs.reduce((sum, durationMs) => sum + durationMs, 0);
  for (const [index, durationMs] of durationsMs.entries()) {
    if (intoMs < durationMs) return { index, leftMs: durationMs - intoMs };
    intoMs -= durationMs;
  }
  return { index: 0, leftMs: 0 };
}
