import { offsetAt } from "@glowsign/playback";
import type { Knot } from "@glowsign/proto/program";

// The leader's steady clock as a follower knows it. All of it is pure.

/** A round trip: two readings of our clock, and between them one of the leader's. */
export interface Sample {
  readonly sentMs: number;
  readonly leaderMs: number;
  readonly receivedMs: number;
}

const FEWEST_SAMPLES = 12;
const MOST_SAMPLES = 120;
const RECENT_SAMPLES = 15;
/** How fast two crystals can part, which is how fast an old sample loses its worth. */
const DRIFT = 100e-6;

/** A correction makes the picture at most this much faster or slower. */
const STEEPEST_SLEW = 0.01;
const SHORTEST_SLEW_MS = 500;
/** The display has the new course by the time that it departs from the old. */
const SLEW_NOTICE_MS = 250;
const SMALLEST_CORRECTION_MS = 0.5;
/** So large an error is no drift: the leader is another machine, or has started again. */
const LARGEST_SLEW_MS = 100;

/** Many at first, to be in step within half a second; then two a second. */
export function pingGapMs(sentCount: number): number {
  return sentCount < 2 * FEWEST_SAMPLES ? 25 : sentCount < MOST_SAMPLES / 2 ? 100 : 500;
}

/** Samples that the newer ones contradict are dropped: one of the clocks has stood still since. */
export function withSample(samples: readonly Sample[], newest: Sample): Sample[] {
  let kept = [...samples.slice(1 - MOST_SAMPLES), newest];
  while (kept.length > 1 && isEmpty(boundsOf(kept))) kept = kept.slice(1);
  return kept;
}

/**
 * What to add to our clock to get the leader's. Each trip proves that this lies between two bounds, and delay only
 * loosens them. So the middle of the tightest two is as good as the quickest way out and the quickest way back, even if
 * no single trip had both.
 */
export function estimateOffsetMs(samples: readonly Sample[]): number | undefined {
  if (samples.length < FEWEST_SAMPLES) return undefined;
  const [lowMs, highMs] = boundsOf(samples);
  return (lowMs + highMs) / 2;
}

export function usualDelayMs(samples: readonly Sample[]): number {
  const trips = samples.slice(-RECENT_SAMPLES).map(({ sentMs, receivedMs }) => receivedMs - sentMs);
  return trips.sort((a, b) => a - b)[trips.length >> 1] ?? 0;
}

/** Whether a course can be brought to this offset gently. */
export function isWithinReach(knots: readonly Knot[], offsetMs: number, nowMs: number): boolean {
  return knots.length > 0 && Math.abs(offsetMs - offsetAt(knots, nowMs)) <= LARGEST_SLEW_MS;
}

/** A course that ends at this offset. It is the same array if the old one will do. */
export function steer(knots: readonly Knot[], offsetMs: number, nowMs: number): readonly Knot[] {
  if (!isWithinReach(knots, offsetMs, nowMs)) return [{ steadyMs: nowMs, offsetMs }];
  if (Math.abs(offsetMs - offsetAt(knots, Infinity)) < SMALLEST_CORRECTION_MS) return knots;
  const [now, turn] = [knotAt(knots, nowMs), knotAt(knots, nowMs + SLEW_NOTICE_MS)];
  const slewMs = Math.max(SHORTEST_SLEW_MS, Math.abs(offsetMs - turn.offsetMs) / STEEPEST_SLEW);
  const between = knots.filter(({ steadyMs }) => steadyMs > now.steadyMs && steadyMs < turn.steadyMs);
  return [now, ...between, turn, { steadyMs: turn.steadyMs + slewMs, offsetMs }];
}

function knotAt(knots: readonly Knot[], steadyMs: number): Knot {
  return { steadyMs, offsetMs: offsetAt(knots, steadyMs) };
}

function boundsOf(samples: readonly Sample[]): [lowMs: number, highMs: number] {
  const nowMs = samples.at(-1)?.receivedMs ?? 0;
  return [
    Math.max(...samples.map(({ leaderMs, receivedMs }) => leaderMs - receivedMs - (nowMs - receivedMs) * DRIFT)),
    Math.min(...samples.map(({ leaderMs, sentMs }) => leaderMs - sentMs + (nowMs - sentMs) * DRIFT)),
  ];
}

function isEmpty([lowMs, highMs]: readonly [number, number]): boolean {
  return lowMs > highMs;
}
