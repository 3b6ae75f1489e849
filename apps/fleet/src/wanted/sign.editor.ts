import { Injectable } from "@nestjs/common";
import type { RevisionSavedReply } from "@glowsign/api";
import { err, ok, type ResultAsync, type Status, status } from "@glowsign/status";
import { findSign, putSign } from "../signs/sign-changes.js";
import { nameOf, unknownSign } from "../signs/sign.js";
import { Database } from "../storage/database.js";
import { GROUPS, SIGNS } from "../storage/layout.js";
import { draftOf, type Edit, isToBeSaved, replyTo, saveDraft } from "./draft.js";
import type { Editor, History } from "./editor.js";
import { readLayer, readRevision, type Scope } from "./revision.js";

@Injectable()
export class SignEditor implements Editor {
  constructor(private readonly database: Database) {}

  historyOf(id: string): ResultAsync<History, Status> {
    return this.database
      .get(SIGNS, id)
      .andThen((sign) => (sign ? ok(sign) : err(unknownSign(id))))
      .map(({ revision }) => ({ scope: `sign:${id}`, inForce: revision, lastNumber: revision }));
  }

  save(id: string, edit: Edit): ResultAsync<RevisionSavedReply, Status> {
    const scope: Scope = `sign:${id}`;
    return this.database.transact(this, async function* (change) {
      if (edit.stages) return err(status("INVALID_ARGUMENT", "INVALID_REQUEST", "stages: Only a group has stages."));
      const sign = yield* findSign(change, id);
      const group = yield* change.get(GROUPS, sign.group);
      const beneath = yield* readLayer(this.database, `group:${sign.group}`, group?.inForce.number ?? 0);
      const inForce = yield* readRevision(this.database, scope, sign.revision);
      const draft = yield* draftOf(edit, inForce, { name: nameOf(sign), group: sign.group, id }, beneath);
      if (!isToBeSaved(draft)) return ok(replyTo(draft));

      const revision = sign.revision + 1;
      saveDraft(change, scope, draft, revision);
      putSign(change, { ...sign, revision });
      return ok(replyTo(draft, revision));
    });
  }
}
