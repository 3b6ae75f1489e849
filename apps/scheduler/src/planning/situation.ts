import type { Reel } from "@glowsign/proto/clip";
import type { Feed } from "@glowsign/proto/program";
import type { VegasMode } from "@glowsign/proto/reels";
import type { HostSettings, SignSettings } from "@glowsign/settings";
import type { Rule } from "../hours/occurrences.js";
import type { Layout } from "./layout.js";

/** All that a plan takes from outside. */
export interface Situation {
  readonly settings: SignSettings;
  /** Added to steady time, it gives the date. */
  readonly epochOffsetMs: number;
  /** The instances' modes in the file's order, then the pushed pages. */
  readonly modes: readonly Mode[];
  /** Keyed by `screenKey`, `segmentKey` and `cardKey`. */
  readonly reels: Readonly<Record<string, Reel>>;
  readonly timedRequests: readonly TimedRequest[];
  /** On a leader that has followers. The plan is then for the whole wall. */
  readonly layout?: Layout;
  /** On a follower that has a leader. */
  readonly feed?: Feed;
}

export interface Mode {
  readonly name: string;
  readonly instance: string;
  readonly enabled: boolean;
  /** The runner has not yet had its first try at it. */
  readonly loading: boolean;
  /** The runner has not yet said which modes its instance has, and this one stands in for them. */
  readonly isStandIn?: boolean;
  /** Why its instance is failing; empty if it is not. */
  readonly trouble: string;
  readonly host: HostSettings;
  /** Changes when the owner changes what it looks like, and not when its data does. */
  readonly edition: string;
  readonly vegasMode: VegasMode;
  readonly live: boolean;
  /** A time on screen that takes the place of the host's rules. */
  readonly durationMs?: number;
  /** When a pushed page leaves, which may be never. Only pages have it. */
  readonly expiresEpochMs?: number;
}

/** How long something is asked for: a time, as long as it needs, or until it is taken away. */
export type Span = number | "own" | "endless";

export interface Wish {
  /** A mode, or an instance for all its modes. */
  readonly target: string;
  readonly durationMs: Span;
  readonly queue: boolean;
  readonly requester: string;
}

export interface TimedRequest {
  readonly id: string;
  readonly wish: Wish;
  readonly rule: Rule;
  readonly skipWhenDark: boolean;
  readonly createdEpochMs: number;
}

// The prefixes also keep a user's name, such as `__proto__`, from meaning anything as a key.
export const screenKey = (mode: string): string => `screen:${mode}`;
export const segmentKey = (mode: string): string => `segment:${mode}`;
export const cardKey = (kind: "empty" | "notification", id: string): string => `${kind}:${id}`;

export function answersTo(name: string): (mode: Mode) => boolean {
  return (mode) => mode.name === name || mode.instance === name;
}

export function isPage({ expiresEpochMs }: Mode): boolean {
  return expiresEpochMs !== undefined;
}
