import { clipOfReel } from "@glowsign/playback";
import type { Placement, Program, Slot } from "@glowsign/proto/program";
import { decide, type Decision } from "./decide.js";
import { elapse } from "./elapse.js";
import { type Lineup, only } from "./lineup.js";
import type { Memory, Picture } from "./memory.js";

/** Nothing stays live for longer than this unless the runner says so again. */
const LIVE_HORIZON_MS = 2 * 60_000;
/** After this many slots the program leaves out the requests that are still waiting. A later one will have them. */
const LONGEST_LEAD_IN = 100;
/** Enough for any round, unless a slow ticker is held over thousands of short turns. */
const SPARE_SLOTS = 1000;

/**
 * The slots from a decision on, as they will be if nothing changes: first whatever has an end, then one round of
 * what has none, which loops.
 */
export function lookAhead(first: Decision, lineup: Lineup): Pick<Program, "slots" | "loopFrom"> {
  const { buffer_ahead: fewestAhead, enabled: isVegas } = lineup.situation.settings.display.vegas_scroll;
  const afterLive = withNothingLive(lineup);
  const slots: Slot[] = [];
  const marked = new Map<string, number>();
  let [decision, current, previousMode] = [first, lineup, ""];

  while (slots.length < SPARE_SLOTS + 2 * lineup.rotation.names.length) {
    const { memory, step } = decision;
    const slot = toSlot(decision, lineup);
    const mayLoop = current === afterLive && slot.placements.every(({ reel }) => reel !== undefined);
    if (step.roundMark !== undefined && mayLoop && (!isVegas || slots.length >= fewestAhead)) {
      // The mode before is part of the mark because its picture is part of the transition.
      const mark = `${step.lane} ${previousMode} ${step.roundMark}`;
      const loopFrom = marked.get(mark);
      if (loopFrom !== undefined) return { slots, loopFrom };
      marked.set(mark, slots.length);
    }
    slots.push(slot);
    if (step.forMs === Infinity) return { slots, loopFrom: slots.length - 1 };

    const isFarAhead = slots.length >= LONGEST_LEAD_IN;
    const later = elapse(isFarAhead ? withoutPassingRequests(memory) : memory, step.forMs);
    if (isFarAhead || later.atSteadyMs - first.memory.atSteadyMs >= LIVE_HORIZON_MS) current = afterLive;
    previousMode = step.mode;
    decision = decide(later, atItsLighting(current, later));
  }
  return { slots, loopFrom: LONGEST_LEAD_IN };
}

/** The same lineup if nothing in it is live. */
function withNothingLive(lineup: Lineup): Lineup {
  const { live, liveInRibbon } = lineup;
  if (live.entries.size + liveInRibbon.entries.size === 0) return lineup;
  return { ...lineup, live: only(live, () => false), liveInRibbon: only(liveInRibbon, () => false) };
}

/** Only the darkness that has begun gets a slot. For those to come, the display follows the program's lighting. */
function atItsLighting(lineup: Lineup, { atSteadyMs }: Memory): Lineup {
  if (!lineup.dark) return lineup;
  const dawn = lineup.lighting.find(({ dark, fromEpochMs }) => !dark && fromEpochMs > lineup.epochMs);
  return atSteadyMs + lineup.situation.epochOffsetMs < (dawn?.fromEpochMs ?? Infinity)
    ? lineup
    : { ...lineup, dark: false };
}

function withoutPassingRequests(memory: Memory): Memory {
  const [request] = memory.onDemand;
  return { ...memory, notifications: [], onDemand: request?.durationMs === "endless" ? [request] : [] };
}

function toSlot({ step, memory: { transition } }: Decision, lineup: Lineup): Slot {
  const place = (picture: Picture): Placement => toPlacement(picture, lineup);
  return {
    durationMs: step.forMs,
    placements: step.pictures.map(place),
    pan: step.pan,
    lease: step.lease,
    transition: transition && { ...transition, leaving: transition.leaving.map(place) },
    lightsDarkSign: step.outranksDark ?? false,
    turn: {
      source: step.source,
      mode: step.mode,
      reason: step.reason,
      elapsedMs: step.elapsedMs,
      durationMs: step.lengthMs,
    },
  };
}

/** A picture that is its reel's current clip follows the reel, which keeps a clock right. Any other is held as it is. */
function toPlacement({ reel, clip, x, width, phaseMs }: Picture, { situation, epochMs }: Lineup): Placement {
  const isCurrent = clipOfReel(situation.reels[reel], epochMs)?.hash === clip.hash;
  return isCurrent ? { reel, x, width, phaseMs } : { clip, x, width, phaseMs };
}
