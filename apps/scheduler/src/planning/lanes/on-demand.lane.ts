import { clipOfReel } from "@glowsign/playback";
import { Source } from "@glowsign/proto/program";
import { lengthOf, spin, type Spin } from "../carousel.js";
import { type Lineup, only, type Order } from "../lineup.js";
import type { Memory, OnDemandRequest } from "../memory.js";
import { answersTo, cardKey } from "../situation.js";
import type { Offer, Rule, Step } from "../step.js";

/** As long as a plugin's update may take. */
const LONGEST_WAIT_MS = 30_000;

export const onDemandLane: Rule = (memory, lineup) => {
  const [request, ...queue] = memory.onDemand;
  if (!request) return { memory };
  if (request.lease) return showPushedFrames(request, memory) ?? onDemandLane({ ...memory, onDemand: queue }, lineup);
  const order = only(lineup.onRequest, answersTo(request.target));
  const offer =
    order.entries.size > 0 ? showModes(request, order, memory, lineup) : showEmptyCard(request, memory, lineup);
  return offer ?? onDemandLane({ ...memory, onDemand: queue }, lineup);
};

/** Undefined once the request has ended. */
function showModes(request: OnDemandRequest, order: Order, memory: Memory, { width }: Lineup): Offer | undefined {
  const isVisible = memory.onAir?.lane === "on-demand";
  // Asked for by name, a mode starts from its beginning and leaves the rotation's place in it alone.
  const spun = spin(request.carousel, order, { width, isVisible, resumeAtMs: {} });
  if (!spun || (request.durationMs === "own" && spun.wrapped)) return undefined;
  const lengthMs = askedMs(request) ?? request.elapsedMs + restOfRoundMs(spun, order, width);
  if (request.elapsedMs >= lengthMs) return undefined;

  const { turn } = spun.carousel;
  const staysAsItIs =
    order.entries.size === 1 && request.durationMs !== "own" && turn.clip.hash === spun.entry.clip.hash;
  return {
    memory: { ...memory, onDemand: memory.onDemand.with(0, { ...request, carousel: spun.carousel, isWaiting: false }) },
    step: {
      ...stepOf(request, turn.mode, lengthMs),
      forMs: Math.min(staysAsItIs ? Infinity : spun.forMs, lengthMs - request.elapsedMs),
      pictures: [spun.picture],
      roundMark: spun.isNewTurn && lengthMs === Infinity ? turn.mode : undefined,
    },
  };
}

/** Undefined once the request has ended, or its mode is gone. */
function showEmptyCard(request: OnDemandRequest, memory: Memory, { situation, epochMs }: Lineup): Offer | undefined {
  const mode = situation.modes.find(
    (mode) => answersTo(request.target)(mode) && epochMs < (mode.expiresEpochMs ?? Infinity),
  );
  const lengthMs = askedMs(request) ?? Math.ceil((mode?.host.display_duration ?? 0) * 1000);
  if (!mode || request.elapsedMs >= lengthMs) return undefined;

  const reel = cardKey("empty", request.target);
  const clip = clipOfReel(situation.reels[reel], epochMs);
  const phaseMs = request.elapsedMs + request.waitedMs;
  const pictures = clip ? [{ reel, clip, x: 0, width: clip.width, phaseMs }] : [];
  const isWaiting = mode.loading && request.waitedMs < LONGEST_WAIT_MS;
  const forMs = isWaiting ? LONGEST_WAIT_MS - request.waitedMs : lengthMs - request.elapsedMs;
  return {
    memory: { ...memory, onDemand: memory.onDemand.with(0, { ...request, isWaiting }) },
    step: { ...stepOf(request, request.target, lengthMs), forMs, pictures },
  };
}

/** Undefined once the lease has run out. The owner is told of no end, since it is renewed while frames come. */
function showPushedFrames(request: OnDemandRequest, memory: Memory): Offer | undefined {
  const { target, requester, lease, elapsedMs } = request;
  const forMs = (askedMs(request) ?? 0) - elapsedMs;
  const step = { ...stepOf(request, target, Infinity), reason: `Pushed by ${requester}.`, lease, cuts: true };
  return forMs > 0 ? { memory, step: { ...step, forMs, pictures: [] } } : undefined;
}

function stepOf(
  { requester, elapsedMs }: OnDemandRequest,
  mode: string,
  lengthMs: number,
): Omit<Step, "forMs" | "pictures"> {
  return {
    lane: "on-demand",
    subject: mode,
    source: Source.ON_DEMAND,
    mode,
    reason: `${lengthMs === Infinity ? "Pinned" : "Asked for"} by ${requester}.`,
    elapsedMs,
    lengthMs,
    outranksDark: true,
  };
}

function askedMs({ durationMs }: OnDemandRequest): number | undefined {
  return durationMs === "own" ? undefined : durationMs === "endless" ? Infinity : durationMs;
}

function restOfRoundMs({ carousel: { turn } }: Spin, { entries }: Order, width: number): number {
  const later = [...entries.values()].slice([...entries.keys()].indexOf(turn.mode) + 1);
  return later.reduce((sumMs, entry) => sumMs + lengthOf(entry, width), turn.lengthMs - turn.elapsedMs);
}
