import type { Problem } from "./envelope.js";

export type SyncRole = "standalone" | "leader" | "follower";
export type SyncState = "standalone" | "searching" | "connected" | "incompatible";

export interface WallMemberReply {
  readonly name: string;
  /** Null for the sign that answers. */
  readonly address: string | null;
  readonly position: "left" | "leader" | "right";
  /** Counted outwards from the leader, which is 0. */
  readonly number: number;
  /** One that is `lost` keeps its place for a while. */
  readonly state: "connected" | "lost" | "incompatible";
  /** The wall's column at its left edge. Null if it has no place. */
  readonly x: number | null;
  readonly width: number;
  readonly height: number;
  /** How far its date is ahead of the leader's. Null for the leader, and until it has been measured. */
  readonly clock_offset_ms: number | null;
  /** The usual round trip between it and the leader. */
  readonly delay_ms: number | null;
  readonly error: Problem | null;
}

export interface SyncStatusReply {
  readonly role: SyncRole;
  readonly state: SyncState;
  /** What keeps this sign from leading or following, or another from joining. */
  readonly error: Problem | null;
  /** Of the whole wall. */
  readonly width: number;
  readonly height: number;
  /** From the left, then those that were refused. A follower lists only its leader and itself. */
  readonly members: readonly WallMemberReply[];
}

export interface IdentifyWallReply {
  /** Seconds that the numbers stay. */
  readonly duration: number;
}
