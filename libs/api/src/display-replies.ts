import type { Problem } from "./envelope.js";

export type SourceName = "rotation" | "vegas" | "live" | "on-demand" | "notification" | "follower" | "off" | "standby";

export interface DisplayStatusReply {
  readonly mode: string | null;
  readonly source: SourceName;
  readonly reason: string;
  /** Seconds, or null if it has no end. */
  readonly duration: number | null;
  readonly elapsed: number;
  readonly next: { readonly mode: string | null; readonly source: SourceName } | null;
  readonly brightness: number;
  readonly width: number;
  readonly height: number;
  readonly outputs: readonly { readonly name: string; readonly error: Problem | null }[];
  /** The sign was started with `--demo`, so its data is made up. */
  readonly demo: boolean;
}

export interface PushedFramesReply {
  /** How many came. */
  readonly frames: number;
}
