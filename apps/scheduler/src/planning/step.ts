import type { Pan, Source } from "@glowsign/proto/program";
import type { Lineup } from "./lineup.js";
import type { Lane, Memory, Picture } from "./memory.js";

/** What a lane would put on the sign, until it next has something to decide. */
export interface Step {
  readonly lane: Lane;
  readonly subject: string;
  readonly forMs: number;
  readonly pictures: readonly Picture[];
  readonly pan?: Pan;
  readonly lease?: string;
  readonly source: Source;
  readonly mode: string;
  readonly reason: string;
  /** Of the whole turn, request or notification. */
  readonly elapsedMs: number;
  readonly lengthMs: number;
  /** It is shown on a dark sign too. */
  readonly outranksDark?: boolean;
  /** It goes on with no transition. */
  readonly cuts?: boolean;
  /** Set where a lane that has no end begins a turn. When the same mark comes again, a round is complete. */
  readonly roundMark?: string;
}

/** A lane's answer. With no step it has nothing to show, and may still have tidied its part of the memory. */
export interface Offer {
  readonly memory: Memory;
  readonly step?: Step;
}

export type Rule = (memory: Memory, lineup: Lineup) => Offer;
