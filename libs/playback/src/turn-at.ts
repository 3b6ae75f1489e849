import { type Program, Source, type Turn } from "@glowsign/proto/program";
import { EPSILON_MS } from "./layer-pose.js";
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
export function turnAt(program: Program, steadyMs: number): Turns {
  const position = slotAt(program, steadyMs);
  const { dark } = lightingAt(program.lighting, steadyMs + program.epochOffsetMs);
  const turn = position?.slot.turn;
  if (dark && !position?.slot.lightsDarkSign && turn?.source !== Source.OFF) return { turn: DARK };
  if (!turn) return { turn: STANDBY };

  const later = slotsAfter(program, position).flatMap((slot) => slot.turn ?? []);
  return {
    turn: { ...turn, elapsedMs: turn.elapsedMs + position.elapsedMs },
    next: later.find(({ source, mode, elapsedMs }) => source !== turn.source || mode !== turn.mode || elapsedMs === 0),
  };
}

/** The steady time before which neither the turns nor the brightness change. */
export function turnsChangeAt(program: Program, steadyMs: number): number {
  const position = slotAt(program, steadyMs);
  const { untilEpochMs } = lightingAt(program.lighting, steadyMs + program.epochOffsetMs);
  const slotLeftMs = position ? position.slot.durationMs - position.elapsedMs : Infinity;
  return Math.min(steadyMs + slotLeftMs, untilEpochMs - program.epochOffsetMs) - EPSILON_MS;
}
