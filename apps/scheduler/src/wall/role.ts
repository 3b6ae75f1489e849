import type { Size } from "@glowsign/proto/common";
import type { WallState } from "@glowsign/proto/wall";
import type { Clock, Log } from "@glowsign/service";
import type { SyncSettings } from "@glowsign/settings";
import type { Keys } from "./link/keys.js";

export type Description = Pick<WallState, "size" | "members" | "error">;

/** What a leader or a follower is made with. When any of it changes, another is made. */
export interface RoleParts {
  readonly sync: Pick<SyncSettings, "port" | "leader" | "listen_address">;
  readonly id: string;
  readonly name: string;
  readonly size: Size;
  readonly seat: number;
  readonly keys: Keys;
  readonly clock: Clock;
  readonly log: Log;
  /** There is something new to plan for. */
  readonly onChange: () => void;
  /** Its description may have changed. */
  readonly onNews: () => void;
}
