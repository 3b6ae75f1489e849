import { Injectable } from "@nestjs/common";
import type { RevisionSavedReply } from "@glowsign/api";
import { err, ok, type Result, type ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { groupName, newGroup } from "../groups/group.js";
import { beginRollout, endRollout } from "../rollouts/rollout-changes.js";
import { RolloutQueue } from "../rollouts/rollout.queue.js";
import { toStages } from "../rollouts/rollout.js";
import { tallyOf } from "../rollouts/tally.js";
import { type FleetSign, groupIn, signsOf } from "../signs/fleet.js";
import { Roster } from "../signs/roster.js";
import { Database } from "../storage/database.js";
import { randomId } from "../storage/ids.js";
import { GROUPS, REVISIONS, ROLLOUTS } from "../storage/layout.js";
import { unknownReference } from "./check-layers.js";
import { draftOf, type Edit, isToBeSaved, replyTo, saveDraft } from "./draft.js";
import type { Editor, History } from "./editor.js";
import { type Layer, readRevision, revisionField, type Scope } from "./revision.js";
import { type Identity, valuesOf } from "./wanted-state.js";

@Injectable()
export class GroupEditor implements Editor {
  constructor(
    private readonly database: Database,
    private readonly roster: Roster,
    private readonly queue: RolloutQueue,
  ) {}

  historyOf(name: string): ResultAsync<History, Status> {
    return this.roster
      .read()
      .andThen((fleet) => groupIn(fleet, name))
      .map(({ inForce, lastNumber }) => ({ scope: `group:${name}`, inForce: inForce.number, lastNumber }));
  }

  save(name: string, edit: Edit): ResultAsync<RevisionSavedReply, Status> {
    const scope: Scope = `group:${name}`;
    const identity = { name: "sign", group: name, id: "0".repeat(16) };
    return this.database
      .transact<this, RevisionSavedReply>(this, async function* (change) {
        yield* checkName(name);
        const stored = yield* change.get(GROUPS, name);
        let group = stored ?? newGroup(name);
        if (group.rollout?.candidate && !edit.dry_run) return err(underWay(name));
        const draft = yield* draftOf(edit, yield* readRevision(this.database, scope, group.inForce.number), identity);
        const signs = signsOf(yield* this.roster.read(), name);
        yield* this.checkOverrides(signs, draft.layer, identity);
        yield* checkFirstSigns(edit.stages?.first_signs ?? [], signs);
        if (!stored && !edit.dry_run) change.set(GROUPS, name, group);
        if (!isToBeSaved(draft)) return ok(replyTo(draft));

        const to = { number: group.lastNumber + 1, uid: randomId() };
        const earlier = group.rollout && (yield* change.get(ROLLOUTS, group.rollout.id));
        if (earlier) {
          const outcome = `Revision ${to.number} came after it.`;
          group = endRollout(change, group, earlier, { state: "superseded", outcome, tally: tallyOf(earlier, signs) });
        }
        const rolloutId = beginRollout(change, group, to, edit.author, edit.stages && toStages(edit.stages));
        saveDraft(change, scope, draft, to.number, rolloutId);
        return ok(replyTo(draft, to.number, rolloutId));
      })
      .andTee(({ rollout_id }) => {
        if (rollout_id !== null) this.queue.add(rollout_id);
      });
  }

  /** A sign's overrides may use the group's variables and secrets, so those cannot be taken from under them. */
  private checkOverrides(signs: readonly FleetSign[], layer: Layer, identity: Identity): ResultAsync<void, Status> {
    const overridden = signs.filter(({ sign }) => sign.revision > 0);
    const fields = overridden.map(({ sign }) => revisionField(`sign:${sign.id}`, sign.revision));
    return safeTryOn(this, async function* () {
      for (const [index, own] of (yield* this.database.some(REVISIONS, fields)).entries()) {
        const unknown = own && unknownReference(own.layer, valuesOf([layer, own.layer], identity));
        if (unknown)
          return err({
            ...unknown,
            message: `In the overrides of ${overridden[index]?.name ?? ""}, ${unknown.message}`,
          });
      }
      return ok();
    });
  }
}

function checkName(name: string): Result<void, Status> {
  const complaint = groupName.safeParse(name).error?.issues[0]?.message;
  return complaint ? err(status("INVALID_ARGUMENT", "NAME_INVALID", `name: ${complaint}.`)) : ok();
}

function checkFirstSigns(ids: readonly string[], signs: readonly FleetSign[]): Result<void, Status> {
  const stranger = ids.find((id) => !signs.some(({ sign }) => sign.id === id));
  if (stranger === undefined) return ok();
  const message = `stages.first_signs has ${JSON.stringify(stranger)}, which is not the id of a sign of this group.`;
  return err(status("INVALID_ARGUMENT", "INVALID_REQUEST", message));
}

function underWay(name: string): Status {
  return status("FAILED_PRECONDITION", "ROLLOUT_UNDER_WAY", `A staged rollout to ${name} is under way.`, {
    hint: "Wait for it, finish it or roll it back.",
  });
}
