// Commands: `POST show`, `clear`, `notify` and `dismiss` (operator), beneath `/signs/:id`, `/groups/:name` and `/all`.
// They take what a sign's routes take, `expires_in` and `wait`. Each answers with a CommandReply.
import type { Problem } from "../envelope.js";

export type AnswerState = "done" | "failed" | "pending" | "expired";

export interface CommandSummary {
  readonly id: string;
  readonly action: "show" | "clear" | "notify" | "dismiss";
  /** The mode, or the notification's text or id. */
  readonly subject: string | null;
  /** `all`, `group:NAME` or `sign:ID`. */
  readonly target: string;
  readonly author: string;
  readonly created_at: string;
  readonly expires_at: string;
  /** How many signs it was meant for. */
  readonly total: number;
  readonly done: number;
  readonly failed: number;
}

export interface CommandAnswer {
  readonly sign_id: string;
  readonly name: string;
  readonly state: AnswerState;
  readonly error: Problem | null;
}

/** `GET /commands/:id?state=&offset=&limit=`. Failures come first. A notification with no id takes the command's. */
export interface CommandReply extends CommandSummary {
  readonly answers: readonly CommandAnswer[];
  readonly next_offset: number | null;
}

/** `GET /commands`: the last 100, newest first. */
export interface CommandsReply {
  readonly commands: readonly CommandSummary[];
}
