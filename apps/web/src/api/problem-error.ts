import type { Problem } from "@glowsign/api";

/** A `Problem` that can be thrown. It is the `error` of every query and action. */
export class ProblemError extends Error implements Problem {
  readonly code: string;
  readonly reason: string;
  readonly hint: string | null;

  constructor({ code, reason, message, hint }: Problem) {
    super(message);
    this.code = code;
    this.reason = reason;
    this.hint = hint;
  }
}
