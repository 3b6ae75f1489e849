import type { Program } from "@glowsign/proto/program";
import { pictureSize } from "@glowsign/settings";
import { decide } from "./decide.js";
import { elapse } from "./elapse.js";
import { type Lineup, lineupAt } from "./lineup.js";
import { lookAhead } from "./look-ahead.js";
import type { Memory } from "./memory.js";
import { screenKey, type Situation } from "./situation.js";
import { fireTimedRequests, type Firing } from "./timed-requests.js";

/** After a longer absence, it is not worth working out exactly where the display has got to. */
const MOST_STEPS_TO_CATCH_UP = 5000;

export interface State {
  readonly memory: Memory;
  readonly situation: Situation;
}

export interface Plan {
  readonly program: Program;
  /** What to give the next plan. */
  readonly memory: Memory;
  /** The timed requests that came due. */
  readonly firings: readonly Firing[];
  /** When to plan again, if nothing changes before. */
  readonly untilSteadyMs: number;
}

/** Every rule of what is on the sign, as a pure function. `steadyMs` is a whole number. */
export function plan({ memory: before, situation }: State, steadyMs: number): Plan {
  const lineup = lineupAt(situation, steadyMs);
  const { memory: requested, firings } = fireTimedRequests(catchUp(before, lineup, steadyMs), lineup);
  const decision = decide(withoutGoneModes(requested, situation), lineup);
  const { memory, step } = decision;
  const { settings, reels, epochOffsetMs, feed } = situation;

  const dueDates = Object.values(memory.awaitedEpochMs ?? {});
  const waits = [step.forMs, Math.min(lineup.untilEpochMs, ...dueDates) - lineup.epochMs, ...patienceLeft(memory)];
  return {
    program: {
      ...pictureSize(settings.display),
      ...lookAhead(decision, lineup),
      startSteadyMs: steadyMs,
      reels,
      lighting: [...lineup.lighting],
      timezone: settings.timezone,
      epochOffsetMs,
      ...(feed && { feed }),
    },
    memory,
    firings,
    untilSteadyMs: steadyMs + Math.max(1, Math.ceil(Math.min(...waits))),
  };
}

/** The memory at a later moment. A request has to be applied to this, or it would count as having come earlier. */
export function memoryAt({ memory, situation }: State, steadyMs: number): Memory {
  return catchUp(memory, lineupAt(situation, steadyMs), steadyMs);
}

/** Goes through the steps that have passed, as the display has by following the last program. */
function catchUp(from: Memory, lineup: Lineup, steadyMs: number): Memory {
  let memory = from;
  for (let steps = 0; steps < MOST_STEPS_TO_CATCH_UP; steps++) {
    const leftMs = memory.onAir?.leftMs ?? Infinity;
    if (memory.atSteadyMs + leftMs >= steadyMs) return elapse(memory, Math.max(0, steadyMs - memory.atSteadyMs));
    memory = decide(elapse(memory, leftMs), lineup).memory;
  }
  return { ...memory, atSteadyMs: steadyMs };
}

/** How long each notification that is waiting for its turn has until it is dropped. */
function patienceLeft({ notifications, onAir }: Memory): number[] {
  const waiting = notifications.filter(({ id }) => onAir?.lane !== "notification" || onAir.subject !== id);
  return waiting.map(({ patienceMs }) => patienceMs ?? Infinity);
}

function withoutGoneModes(memory: Memory, { modes }: Situation): Memory {
  const entries = Object.entries(memory.resumeAtMs);
  if (entries.length === 0) return memory;
  const known = new Set(modes.map(({ name }) => screenKey(name)));
  return { ...memory, resumeAtMs: Object.fromEntries(entries.filter(([reel]) => known.has(reel))) };
}
