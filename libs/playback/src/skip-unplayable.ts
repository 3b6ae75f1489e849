import { type Program, type Slot, Source } from "@glowsign/proto/program";
import { leaderTimeAt, ownTimeOf } from "./clock-map.js";
import { clipOfReel, reelChangesAt, reelOf } from "./reel.js";
import { slotAt } from "./timeline.js";

export interface Playable {
  readonly program: Program;
  /** The steady time at which it has to be looked through again. */
  readonly untilSteadyMs: number;
}

/**
 * The program without the slots whose clips are all missing or past their validity. What is on stays where it is.
 * A scheduler replaces such a program at once, so this matters to a display that is alone.
 */
export function skipUnplayable(program: Program, hasClip: (hash: string) => boolean, steadyMs: number): Playable {
  const own = skipOwn(program, hasClip, steadyMs);
  const { feed } = program;
  if (!feed?.program) return own;
  const led = skipOwn(feed.program, hasClip, leaderTimeAt(feed.knots, steadyMs));
  return {
    program: { ...own.program, feed: { ...feed, program: led.program } },
    untilSteadyMs: Math.min(own.untilSteadyMs, ownTimeOf(feed.knots, led.untilSteadyMs)),
  };
}

function skipOwn(program: Program, hasClip: (hash: string) => boolean, steadyMs: number): Playable {
  if (program.earlier && steadyMs < program.startSteadyMs) return { program, untilSteadyMs: program.startSteadyMs };
  const epochMs = steadyMs + program.epochOffsetMs;
  const changes = Object.values(program.reels).map((reel) => reelChangesAt(reel, epochMs));
  const untilSteadyMs = Math.min(...changes) - program.epochOffsetMs;
  const isPlayable = ({ placements, turn, lease }: Slot): boolean =>
    lease !== undefined ||
    turn?.source === Source.OFF ||
    turn?.source === Source.STANDBY ||
    turn?.source === Source.FOLLOWER ||
    placements.some((placement) => {
      const clip = placement.clip ?? clipOfReel(reelOf(program, placement), epochMs);
      return clip !== undefined && hasClip(clip.hash);
    });

  const position = slotAt(program, steadyMs);
  if (!position || program.slots.every(isPlayable)) return { program, untilSteadyMs };

  const rest = program.slots.slice(position.index, position.index < program.loopFrom ? program.loopFrom : undefined);
  const leadIn = rest.filter(isPlayable);
  return {
    program: {
      ...program,
      startSteadyMs: isPlayable(position.slot) ? steadyMs - position.elapsedMs : steadyMs,
      slots: [...leadIn, ...program.slots.slice(program.loopFrom).filter(isPlayable)],
      loopFrom: leadIn.length,
    },
    untilSteadyMs,
  };
}
