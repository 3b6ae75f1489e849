import { Latest } from "@glowsign/rpc";
import type { Result, ResultAsync, Status } from "@glowsign/status";
import { type Entries, NO_ENTRIES } from "./register-format.js";

/** The accounts, their sessions and the API tokens. A sign keeps them in a file, and a hub in Redis. */
export abstract class Register {
  /** Set by the time that the application's `onModuleInit` hooks have run. */
  readonly changes = new Latest<Entries>();

  get entries(): Entries {
    return this.changes.value ?? NO_ENTRIES;
  }

  /** Whether whoever can read a claim code may make the first account. */
  abstract readonly isUnclaimed: boolean;

  /** Changes are made one at a time, each to what the one before has left. `change` may be called more than once. */
  abstract change(change: (entries: Entries) => Result<Entries, Status>): ResultAsync<Entries, Status>;
}

/** An admin's token that needs no account. It is in the link that is printed at the start. */
export abstract class OwnerToken {
  abstract readonly value: string;
}
