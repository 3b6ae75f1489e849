import { panX } from "@glowsign/playback";
import { Effect } from "@glowsign/proto/program";
import { darkLane, standbyStep } from "./lanes/idle.lanes.js";
import { leaderLane } from "./lanes/leader.lane.js";
import { liveLane } from "./lanes/live.lane.js";
import { notificationLane, urgentLane } from "./lanes/notification.lane.js";
import { onDemandLane } from "./lanes/on-demand.lane.js";
import { rotationLane } from "./lanes/rotation.lane.js";
import { vegasLane } from "./lanes/vegas.lane.js";
import { nextRankChangeAfter } from "./leader-ranks.js";
import type { Lineup } from "./lineup.js";
import type { Crossing, Memory } from "./memory.js";
import type { Offer, Rule, Step } from "./step.js";

const EFFECTS = { cut: undefined, fade: Effect.FADE, slide: Effect.SLIDE, wipe: Effect.WIPE };

const baseLane = firstOf(vegasLane, rotationLane);

/** What is on the sign is the first of these that has something to show. */
const byRank = firstOf(
  urgentLane,
  leaderLane("urgent"),
  onDemandLane,
  leaderLane("on-demand"),
  darkLane,
  leaderLane("dark"),
  notificationLane,
  leaderLane("picture"),
  liveLane(baseLane),
  baseLane,
);

export interface Decision {
  /** With the step on the air. */
  readonly memory: Memory;
  readonly step: Step;
}

/** What goes on the sign at the memory's moment. Deciding again, with nothing changed, gives the same. */
export function decide(before: Memory, lineup: Lineup): Decision {
  const { memory, step: offered = standbyStep(lineup) } = byRank(before, lineup);
  const rankLastsMs = nextRankChangeAfter(lineup.leaderRanks, memory.atSteadyMs) - memory.atSteadyMs;
  const step = rankLastsMs < offered.forMs ? { ...offered, forMs: rankLastsMs } : offered;
  const { lane, subject, forMs, pictures, pan } = step;
  const onAir = { lane, subject, leftMs: forMs === Infinity ? null : forMs, pictures, pan };
  return { memory: { ...memory, onAir, transition: transitionInto(step, before, lineup) }, step };
}

function firstOf(...rules: readonly Rule[]): Rule {
  return (memory, lineup) =>
    rules.reduce<Offer>((offer, rule) => (offer.step ? offer : rule(offer.memory, lineup)), { memory });
}

function transitionInto(step: Step, { onAir, transition }: Memory, { situation }: Lineup): Crossing | undefined {
  const { display } = situation.settings;
  const effect = EFFECTS[display.transition];
  if (!onAir || onAir.lane === "leader" || step.cuts) return undefined;
  if (onAir.subject === step.subject && (onAir.lane === step.lane || step.subject === step.mode)) return transition;
  if (effect === undefined) return undefined;
  const leftX = panX(onAir.pan, 0);
  const leaving = onAir.pictures.map((picture) => ({ ...picture, x: picture.x - leftX }));
  const leavesRibbon = onAir.lane === "vegas";
  return { effect, durationMs: display.transition_duration * 1000, elapsedMs: 0, leaving, leavesRibbon };
}
