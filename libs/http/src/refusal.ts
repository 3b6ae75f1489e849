import type { Status } from "@glowsign/status";

/** Hooks, guards and pipes cannot return a failure, so they throw this. Handlers return theirs. */
export class Refusal extends Error {
  constructor(
    readonly failure: Status,
    readonly retryAfterMs?: number,
  ) {
    super(failure.message);
  }
}
