import type { Status } from "@glowsign/status";

/** What is wrong with one part of a request. */
export interface Violation {
  /** Empty for the request as a whole. */
  readonly path: readonly string[];
  readonly message: string;
}

/** Hooks, guards and pipes cannot return a failure, so they throw this. Handlers return theirs. */
export class Refusal extends Error {
  constructor(
    readonly failure: Status,
    readonly retryAfterMs?: number,
    readonly violations: readonly Violation[] = [],
  ) {
    super(failure.message);
  }
}
