import { nextOccurrence } from "../hours/occurrences.js";
import type { Lineup } from "./lineup.js";
import type { Memory } from "./memory.js";
import { show } from "./requests.js";
import { answersTo, type Situation, type TimedRequest } from "./situation.js";

/** What was due longer ago than this, while the scheduler was away or before the date was set, is missed. */
const GRACE_MS = 5 * 60_000;
/** For a repeat that no plan was waiting for. A sign that has just started cannot tell whether it was shown. */
const UNAWAITED_GRACE_MS = 5000;
/** A date that is set back by up to this much replays nothing. One set back further was simply wrong before. */
const LONGEST_SETBACK_MS = 3 * 3_600_000;

export interface Firing {
  readonly request: TimedRequest;
  readonly outcome: "shown" | "skipped" | "missed";
}

/** Turns the timed requests that are due into on-demand ones. */
export function fireTimedRequests(before: Memory, lineup: Lineup): { memory: Memory; firings: Firing[] } {
  const { situation, epochMs } = lineup;
  const firings: Firing[] = [];
  const firedEpochMs: Record<string, number> = {};
  let memory = before;

  for (const request of situation.timedRequests) {
    const lastEpochMs = before.firedEpochMs[request.id];
    if (lastEpochMs !== undefined) firedEpochMs[request.id] = lastEpochMs;
    const standing = standingOf(request, before, lineup);
    if (standing === "waiting") continue;

    const isShown = standing === "due" && isWanted(request, memory, lineup);
    const shown = isShown ? show(memory, request.wish).unwrapOr(undefined) : undefined;
    memory = shown ?? memory;
    firedEpochMs[request.id] = epochMs;
    firings.push({ request, outcome: shown ? "shown" : standing === "due" ? "skipped" : "missed" });
  }

  const fired = { ...memory, firedEpochMs };
  const awaited = situation.timedRequests.flatMap((request): [string, number][] => {
    const dueEpochMs = nextDue(request, fired, situation, epochMs);
    return dueEpochMs === undefined ? [] : [[request.id, dueEpochMs]];
  });
  return { memory: { ...fired, awaitedEpochMs: Object.fromEntries(awaited) }, firings };
}

function standingOf(
  request: TimedRequest,
  memory: Memory,
  { situation, epochMs }: Lineup,
): "waiting" | "due" | "missed" {
  const dueEpochMs = nextDue(request, memory, situation, epochMs);
  if (dueEpochMs !== undefined && dueEpochMs <= epochMs) return "due";
  if ("atEpochMs" in request.rule)
    return dueEpochMs === undefined && memory.firedEpochMs[request.id] === undefined ? "missed" : "waiting";

  const lateMs = epochMs - (memory.awaitedEpochMs?.[request.id] ?? Infinity);
  return lateMs < 0 ? "waiting" : lateMs < GRACE_MS ? "due" : "missed";
}

function isWanted({ wish, skipWhenDark }: TimedRequest, { onDemand }: Memory, { dark, situation }: Lineup): boolean {
  // Behind a pinned request, one that repeats would fill the queue with copies of itself.
  const isQueued = wish.queue && onDemand.slice(1).some(({ target }) => target === wish.target);
  return !isQueued && !(skipWhenDark && dark) && situation.modes.some(answersTo(wish.target));
}

/** When a request is next due, which may have just passed. */
export function nextDue(
  request: TimedRequest,
  memory: Memory,
  { settings }: Situation,
  epochMs: number,
): number | undefined {
  const { id, rule, createdEpochMs } = request;
  const firedEpochMs = memory.firedEpochMs[id];
  if ("atEpochMs" in rule) {
    return firedEpochMs === undefined ? nextOccurrence(rule, epochMs - GRACE_MS, settings.timezone) : undefined;
  }
  const lastEpochMs = firedEpochMs ?? createdEpochMs;
  const notBeforeMs = lastEpochMs - epochMs <= LONGEST_SETBACK_MS ? lastEpochMs : -Infinity;
  return nextOccurrence(rule, Math.max(epochMs - UNAWAITED_GRACE_MS, notBeforeMs), settings.timezone);
}
