// How a sign stands in its fleet. To join or leave, save `fleet.url` and `fleet.token` like any other settings.
import type { Problem } from "./envelope.js";
import type { SettingsObject } from "./settings-replies.js";

/** While it is `refused` the sign keeps calling. Once it is `removed` it waits for another token. */
export type MembershipState = "off" | "connecting" | "connected" | "refused" | "removed";

/** `GET /fleet/status` (viewer) */
export interface MembershipReply {
  readonly state: MembershipState;
  /** `fleet.url`. Null while the state is `off`. */
  readonly hub: string | null;
  /** Why the sign is not connected. */
  readonly error: Problem | null;
  /** Null until the sign is enrolled, as is `group`. */
  readonly sign_id: string | null;
  readonly group: string | null;
  /** What the hub calls the sign. Null while nothing of the hub's is in force, as are the revisions. */
  readonly name: string | null;
  /** 0 is none. */
  readonly group_revision: number | null;
  readonly sign_revision: number | null;
  /** A revision is being checked, or its plugins installed. */
  readonly applying: boolean;
  /** Why what the hub wants is not in force. */
  readonly rejection: Problem | null;
  /** JSON Pointers into config.json. A save that changes anything at or within one is refused with SETTING_MANAGED. */
  readonly managed: readonly string[];
  /** The plugins that the hub holds at a version. */
  readonly plugins: readonly { readonly id: string; readonly version: string }[];
}

/** `GET /fleet/settings` */
export interface MergedSettingsReply {
  /** config.json with the hub's settings laid over it, with no defaults, and with `<secret>` for each secret. */
  readonly config: SettingsObject;
}
