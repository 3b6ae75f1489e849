/** One for the whole group is `superseded` if another change comes before its signs have answered. */
export type RolloutState = "running" | "paused" | "completed" | "rolled-back" | "superseded";

/** `GET /rollouts/:id`, and the answer to `POST /rollouts/:id/pause`, `/resume`, `/finish` and `/rollback`. */
export interface RolloutReply {
  readonly id: string;
  readonly group: string;
  readonly from_revision: number;
  readonly to_revision: number;
  readonly author: string;
  readonly staged: boolean;
  readonly state: RolloutState;
  /** From 1. It is 0 while a staged one waits for a sign to be online. */
  readonly wave: number;
  /** The signs that it has reached are those that have applied it, have failed, or are awaited. */
  readonly applied: number;
  readonly failed: number;
  readonly awaited: number;
  /** All the group's. */
  readonly total: number;
  /** The first few. */
  readonly failures: readonly { readonly sign_id: string; readonly name: string; readonly message: string }[];
  /** Why it ended as it did. */
  readonly outcome: string | null;
  readonly started_at: string;
  readonly ended_at: string | null;
}

/** `GET /rollouts?group=`: the last 100, newest first. */
export interface RolloutsReply {
  readonly rollouts: readonly RolloutReply[];
}
