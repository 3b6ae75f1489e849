import { type Program, Source, type Turn } from "@glowsign/proto/program";
import { leaderTimeAt, ownTimeOf } from "./clock-map.js";
import { EPSILON_MS } from "./layer-pose.js";
import { nextStartAfter, programAt } from "./succession.js";
import { lightingAt, slotAt, slotsAfter } from "./timeline.js";

const STANDBY: Turn = {
  source: Source.STANDBY,
  mode: "",
  reason: "The display has nothing that it may show, and is waiting for the scheduler.",
  elapsedMs: 0,
  durationMs: Infinity,
};

const DARK: Turn = { ...STANDBY, source: Source.OFF, reason: "The sign is dark at this hour." };

export interface Turns {
  readonly turn: Turn;
  /** Undefined if nothing else is planned. */
  readonly next?: Turn;
}

/** What `frameAt` shows at a steady time, in words. */
export function turnAt(newest: Program, steadyMs: number): Turns {
  const program = programAt(newest, steadyMs);
  const position = slotAt(program, steadyMs);
  const { dark } = lightingAt(program.lighting, steadyMs + program.epochOffsetMs);
  const turn = position?.slot.turn;
  if (dark && !position?.slot.lightsDarkSign && turn?.source !== Source.OFF) return { turn: DARK };
  if (!turn) return { turn: STANDBY };
  if (turn.source === Source.FOLLOWER && program.feed?.program) {
    const led = turnAt(program.feed.program, leaderTimeAt(program.feed.knots, steadyMs));
    const own = { source: turn.source, reason: turn.reason };
    return { turn: { ...led.turn, ...own }, next: led.next && { ...led.next, ...own } };
  }

  const later = slotsAfter(program, position).flatMap((slot) => slot.turn ?? []);
  return {
    turn: { ...turn, elapsedMs: turn.elapsedMs + position.elapsedMs },
    next: later.find(({ source, mode, elapsedMs }) => source !== turn.source || mode !== turn.mode || elapsedMs === 0),
  };
}

/** The steady time before which neither the turns nor the brightness change. */
export function turnsChangeAt(newest: Program, steadyMs: number): number {
  const program = programAt(newest, steadyMs);
  const position = slotAt(program, steadyMs);
  const { untilEpochMs } = lightingAt(program.lighting, steadyMs + program.epochOffsetMs);
  const slotLeftMs = position ? position.slot.durationMs - position.elapsedMs : Infinity;
  const { program: led, knots = [] } = program.feed ?? {};
  const ledUntilMs = led ? ownTimeOf(knots, turnsChangeAt(led, leaderTimeAt(knots, steadyMs))) : Infinity;
  const untilMs = Math.min(
    steadyMs + slotLeftMs,
    untilEpochMs - program.epochOffsetMs,
    nextStartAfter(newest, steadyMs),
  );
  return Math.min(untilMs - EPSILON_MS, ledUntilMs);
}
