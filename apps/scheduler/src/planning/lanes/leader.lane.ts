import { Source } from "@glowsign/proto/program";
import { type LeaderRank, leaderRankAt } from "../leader-ranks.js";
import type { Rule } from "../step.js";

const REASONS: Readonly<Record<LeaderRank, string>> = {
  urgent: "The wall's leader has an urgent notification.",
  "on-demand": "The wall's leader has an on-demand request.",
  dark: "The wall's leader is dark.",
  picture: "It is this sign's part of the wall.",
};

/** On a wall's follower: what the leader shows, while that is of this rank. The display takes it from the feed. */
export function leaderLane(rank: LeaderRank): Rule {
  return (memory, { leaderRanks }) => {
    if (leaderRankAt(leaderRanks, memory.atSteadyMs) !== rank) return { memory };
    return {
      memory,
      step: {
        lane: "leader",
        subject: "",
        forMs: Infinity,
        pictures: [],
        source: rank === "dark" ? Source.OFF : Source.FOLLOWER,
        mode: "",
        reason: REASONS[rank],
        elapsedMs: 0,
        lengthMs: Infinity,
        outranksDark: rank === "urgent" || rank === "on-demand",
        cuts: true,
      },
    };
  };
}
