import type { Knot } from "@glowsign/proto/program";

/** What is added to our steady time to give the leader's. It runs straight from knot to knot, and is level outside. */
export function offsetAt(knots: readonly Knot[], steadyMs: number): number {
  return offsetAlong(knots, steadyMs, (knot) => knot.steadyMs);
}

export function leaderTimeAt(knots: readonly Knot[], steadyMs: number): number {
  return steadyMs + offsetAt(knots, steadyMs);
}

/** Our steady time when the leader's is `leaderMs`. */
export function ownTimeOf(knots: readonly Knot[], leaderMs: number): number {
  return leaderMs - offsetAlong(knots, leaderMs, (knot) => knot.steadyMs + knot.offsetMs);
}

function offsetAlong(knots: readonly Knot[], timeMs: number, timeOf: (knot: Knot) => number): number {
  const index = knots.findLastIndex((knot) => timeOf(knot) <= timeMs);
  const [before, after] = [knots[index], knots[index + 1]];
  if (!before || !after) return (before ?? after)?.offsetMs ?? 0;
  const share = (timeMs - timeOf(before)) / (timeOf(after) - timeOf(before));
  return before.offsetMs + share * (after.offsetMs - before.offsetMs);
}
