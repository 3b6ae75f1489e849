import { lightingAt, ownTimeOf } from "@glowsign/playback";
import { type Program, type Slot, Source } from "@glowsign/proto/program";
import type { Situation } from "./situation.js";

const HIGHEST_FIRST = ["urgent", "on-demand", "dark", "picture", undefined] as const;
export type LeaderRank = NonNullable<(typeof HIGHEST_FIRST)[number]>;

export interface RankChange {
  readonly fromSteadyMs: number;
  /** Undefined while the leader has nothing for the follower, which then plays its own. */
  readonly rank: LeaderRank | undefined;
}

/** How the leader's picture ranks on a follower as time goes by, earliest first. The last holds for ever. */
export function leaderRanksOf({ feed, settings }: Situation): RankChange[] {
  if (!feed?.program) return [];
  const changes: RankChange[] = [];
  for (const { fromSteadyMs, rank: leaders } of ranksIn(feed.program)) {
    const rank = leaders === "dark" && !settings.sync.follow_schedule ? undefined : leaders;
    const before = changes.at(-1)?.rank;
    if (rank === before) continue;
    // Rounded so that a lesser picture never gets a moment of the higher rank, in which it would flash on a dark sign.
    const rises = HIGHEST_FIRST.indexOf(rank) < HIGHEST_FIRST.indexOf(before);
    const ownMs = ownTimeOf(feed.knots, fromSteadyMs);
    changes.push({ fromSteadyMs: rises ? Math.ceil(ownMs) : Math.floor(ownMs), rank });
  }
  return changes;
}

export function leaderRankAt(changes: readonly RankChange[], steadyMs: number): LeaderRank | undefined {
  return changes.findLast(({ fromSteadyMs }) => fromSteadyMs <= steadyMs)?.rank;
}

export function nextRankChangeAfter(changes: readonly RankChange[], steadyMs: number): number {
  return changes.find(({ fromSteadyMs }) => fromSteadyMs > steadyMs)?.fromSteadyMs ?? Infinity;
}

/** In the leader's time. A loop's slots are all of one rank, so once through them is enough. */
function ranksIn(program: Program): RankChange[] {
  const { earlier, startSteadyMs, slots } = program;
  const ranks = earlier ? ranksIn(earlier).filter(({ fromSteadyMs }) => fromSteadyMs < startSteadyMs) : [];
  let fromSteadyMs = startSteadyMs;
  for (const slot of slots) {
    ranks.push({ fromSteadyMs, rank: rankOf(slot, program, fromSteadyMs) });
    fromSteadyMs += slot.durationMs;
    if (fromSteadyMs === Infinity) break;
  }
  return ranks;
}

function rankOf(slot: Slot, { lighting, epochOffsetMs }: Program, steadyMs: number): LeaderRank | undefined {
  const source = slot.turn?.source;
  // Pushed frames stay on the sign that they are sent to.
  if (slot.lease !== undefined) return lightingAt(lighting, steadyMs + epochOffsetMs).dark ? "dark" : undefined;
  if (source === Source.OFF) return "dark";
  if (!slot.lightsDarkSign) return "picture";
  return source === Source.NOTIFICATION ? "urgent" : "on-demand";
}
