import type { ClipRef } from "@glowsign/proto/clip";
import type { Effect, Pan } from "@glowsign/proto/program";
import type { Message } from "@glowsign/proto/scheduling";
import type { Span } from "./situation.js";

/**
 * Where the sign stands at one moment: all that a plan carries over to the next. It is JSON, and travels with each
 * program so that a restarted scheduler can go on from it. Only what is on the air grows older, so whatever is
 * interrupted resumes where it was.
 */
export interface Memory {
  readonly atSteadyMs: number;
  readonly onAir?: OnAir;
  readonly transition?: Crossing;
  /** The first is the current one. */
  readonly onDemand: readonly OnDemandRequest[];
  readonly notifications: readonly Notification[];
  readonly live: LiveTakeover;
  readonly rotation: Carousel;
  readonly ribbon: Ribbon;
  /** By reel: the phase at which a clip that was cut short goes on. */
  readonly resumeAtMs: Readonly<Record<string, number>>;
  /** By timed request: when it last came due. */
  readonly firedEpochMs: Readonly<Record<string, number>>;
  /** By timed request: when it is next due. */
  readonly awaitedEpochMs?: Readonly<Record<string, number>>;
}

export type Lane = "notification" | "on-demand" | "dark" | "leader" | "live" | "rotation" | "vegas" | "standby";

export interface OnAir {
  readonly lane: Lane;
  /** Tells one showing in a lane from another. A change of it is where a transition belongs. */
  readonly subject: string;
  /** Until the next decision, or null if none is due. */
  readonly leftMs: number | null;
  readonly pictures: readonly Picture[];
  readonly pan?: Pan;
}

export interface Picture {
  readonly reel: string;
  readonly clip: ClipRef;
  readonly x: number;
  readonly width: number;
  readonly phaseMs: number;
}

export interface Crossing {
  readonly effect: Effect;
  readonly durationMs: number;
  readonly elapsedMs: number;
  readonly leaving: readonly Picture[];
  readonly leavesRibbon?: boolean;
}

/** A place in an order of modes. The index finds it again when the mode itself has been removed. */
export interface Cursor {
  readonly mode: string;
  readonly index: number;
}

/** Modes that take turns on the whole screen. */
export interface Carousel {
  readonly cursor?: Cursor;
  readonly turn?: Turn;
}

export interface Turn {
  readonly mode: string;
  readonly edition: string;
  /** What is visible. It lags behind the mode's newest clip until a pass ends. */
  readonly clip: ClipRef;
  readonly elapsedMs: number;
  /** The elapsed time at which the clip's phase was, or would have been, zero. */
  readonly originMs: number;
  readonly lengthMs: number;
  /** It ends at `max_duration`, before its content does. */
  readonly isCapped: boolean;
}

export interface OnDemandRequest {
  readonly target: string;
  readonly durationMs: Span;
  readonly requester: string;
  readonly elapsedMs: number;
  readonly carousel: Carousel;
  /** Its mode is still loading, which does not use up its time. */
  readonly isWaiting: boolean;
  readonly waitedMs: number;
  /** It shows the frames that are pushed under this lease, and no mode. */
  readonly lease?: string;
}

export interface Notification {
  readonly id: string;
  readonly message: Message;
  /** The test pattern that is drawn in the message's place. */
  readonly pattern?: string;
  readonly urgent: boolean;
  readonly durationMs: Span;
  readonly requester: string;
  readonly elapsedMs: number;
  readonly phaseMs: number;
  /** How much longer it may wait; null if it never goes stale. */
  readonly patienceMs: number | null;
}

export interface LiveTakeover {
  readonly carousel: Carousel;
  /** Time on live modes, less what the rotation's breaks have made up for. */
  readonly unpaidMs: number;
  /** What is left of a break for the rotation. */
  readonly breakLeftMs: number;
}

export interface Ribbon {
  /** The column at the sign's left edge. */
  readonly headX: number;
  /** On a wall, `headX` is at the wall's left edge, and the leader is this far from it. */
  readonly leaderX?: number;
  /** Those that are visible, or about to be. */
  readonly segments: readonly Segment[];
  /** Where the last segment ended, and what comes after it. */
  readonly tailX?: number;
  readonly cursor?: Cursor;
  /** Live modes that come round more often: which was last, and how many others have passed since. */
  readonly liveCursor?: Cursor;
  readonly sinceLive: number;
}

export interface Segment extends Picture {
  readonly mode: string;
  readonly edition: string;
  /** How long the ribbon has yet to stop for it. */
  readonly pauseLeftMs: number;
}

export const NO_TAKEOVER: LiveTakeover = { carousel: {}, unpaidMs: 0, breakLeftMs: 0 };
export const NO_RIBBON: Ribbon = { headX: 0, segments: [], sinceLive: 0 };

export function emptyMemory(atSteadyMs: number): Memory {
  return {
    atSteadyMs,
    onDemand: [],
    notifications: [],
    live: NO_TAKEOVER,
    rotation: {},
    ribbon: NO_RIBBON,
    resumeAtMs: {},
    firedEpochMs: {},
  };
}
