import type { SignCounts } from "./sign-replies.js";

/** `GET /groups/:name`. `DELETE` removes one that has no signs, with its revisions and enrolment tokens. */
export interface GroupReply {
  readonly name: string;
  /** What its signs are to run, but for those that a staged rollout has reached. 0 is none. */
  readonly revision: number;
  /** The rollout that is running or paused. */
  readonly rollout_id: string | null;
  readonly signs: SignCounts;
}

/** `GET /groups`, by name. */
export interface GroupsReply {
  readonly groups: readonly GroupReply[];
}
