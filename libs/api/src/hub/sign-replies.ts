import type { Problem } from "../envelope.js";

/** Whether a sign runs what is wanted of it, has yet to, or could not. */
export type SignDrift = "none" | "behind" | "rejected";
/** `unknown` while it is offline. */
export type SignHealth = "ok" | "failing" | "unknown";

export interface SignProblem {
  /** Such as `instance:weather` or `service:runner`. */
  readonly subject: string;
  readonly error: Problem;
}

/**
 * `GET /signs/:id`. `DELETE` revokes its credential and removes it. Beneath it:
 * - `GET thumbnail.png` is at most a minute old if the sign is online, and 404 if it has never given one (204
 *   with `?optional=true`).
 * - `GET frames` is its live picture, as a sign's `/display/frames`.
 * - `GET logs/stream` (admin) is its log, as a sign's `/logs/stream`.
 */
export interface FleetSignReply {
  readonly id: string;
  readonly name: string;
  readonly group: string;
  readonly online: boolean;
  /** When it last came online or went offline. Null if it has never connected. */
  readonly since: string | null;
  readonly enrolled_at: string;
  /** Of Glowsign. */
  readonly version: string | null;
  readonly address: string | null;
  readonly width: number;
  readonly height: number;
  readonly health: SignHealth;
  /** As it last reported them. */
  readonly problems: readonly SignProblem[];
  readonly drift: SignDrift;
  /** Of its group. 0 is none. */
  readonly running_revision: number;
  readonly wanted_revision: number;
  /** Of its own overrides. 0 is none. */
  readonly override_revision: number;
  /** Why it could not apply what is wanted. */
  readonly rejection: Problem | null;
}

/** By name. */
export interface FleetSignsReply {
  readonly signs: readonly FleetSignReply[];
  /** How many match, on all pages. */
  readonly total: number;
  readonly next_offset: number | null;
}

/** `PATCH /signs/:id` → FleetSignReply */
export interface UpdateFleetSignRequest {
  /** An empty one goes back to the name that the sign gives itself. */
  readonly name?: string;
  readonly group?: string;
}

export interface SignCounts {
  readonly total: number;
  readonly online: number;
  readonly failing: number;
  readonly behind: number;
  readonly rejected: number;
}

/** `GET /overview` */
export interface FleetOverviewReply {
  readonly signs: SignCounts;
  readonly versions: readonly { readonly version: string; readonly signs: number }[];
  /** It differs whenever any sign's entry may, so a page that lists signs asks for them again. */
  readonly stamp: string;
}
