import type { RevisionSavedReply } from "@glowsign/api";
import type { ResultAsync, Status } from "@glowsign/status";
import type { Edit } from "./draft.js";
import type { Scope } from "./revision.js";

export interface History {
  readonly scope: Scope;
  readonly inForce: number;
  readonly lastNumber: number;
}

/** What differs between a group's wanted state and a sign's. `key` is the group's name or the sign's id. */
export interface Editor {
  historyOf(key: string): ResultAsync<History, Status>;
  save(key: string, edit: Edit): ResultAsync<RevisionSavedReply, Status>;
}
