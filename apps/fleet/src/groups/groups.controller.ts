import { Delete, Get, Param } from "@nestjs/common";
import type { GroupReply, GroupsReply } from "@glowsign/api";
import { CallerName } from "@glowsign/sign-in";
import { err, ok, type ResultAsync, type Status, status } from "@glowsign/status";
import { HubController } from "../hub.decorators.js";
import { endRollout } from "../rollouts/rollout-changes.js";
import { countsOf, type Fleet, groupIn, signsOf } from "../signs/fleet.js";
import { Roster } from "../signs/roster.js";
import { Database } from "../storage/database.js";
import { ENROLMENTS, GROUPS, ROLLOUTS, USES_LEFT } from "../storage/layout.js";
import { dropRevisions } from "../wanted/revision.js";
import type { Group } from "./group.js";

@HubController("groups")
export class GroupsController {
  constructor(
    private readonly roster: Roster,
    private readonly database: Database,
  ) {}

  @Get()
  list(): ResultAsync<GroupsReply, Status> {
    return this.roster.read().map((fleet) => ({
      groups: [...fleet.groups.values()]
        .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
        .map((group) => toReply(group, fleet)),
    }));
  }

  @Get(":name")
  one(@Param("name") name: string): ResultAsync<GroupReply, Status> {
    return this.roster.read().andThen((fleet) => groupIn(fleet, name).map((group) => toReply(group, fleet)));
  }

  @Delete(":name")
  remove(@Param("name") name: string, @CallerName() actor: string): ResultAsync<void, Status> {
    return this.database.transact(this, async function* (change) {
      const group = yield* change.get(GROUPS, name);
      for (const enrolment of (yield* this.database.all(ENROLMENTS)).values()) {
        if (enrolment.group !== name) continue;
        // A sign that enrols meanwhile changes this count, and so is seen below.
        yield* change.get(USES_LEFT, enrolment.id);
        for (const table of [ENROLMENTS, USES_LEFT]) change.delete(table, enrolment.id);
      }
      const fleet = yield* this.roster.read();
      yield* groupIn(fleet, name);
      if (signsOf(fleet, name).length > 0) {
        const hint = "Move them to another group, or remove them.";
        return err(status("FAILED_PRECONDITION", "GROUP_IN_USE", `The group ${name} still has signs.`, { hint }));
      }
      const rollout = group?.rollout && (yield* change.get(ROLLOUTS, group.rollout.id));
      if (group && rollout)
        endRollout(change, group, rollout, { state: "superseded", outcome: "Its group was removed." });
      if (group) dropRevisions(change, `group:${name}`, group.lastNumber, group.inForce.number);
      change.delete(GROUPS, name);
      change.announce({ kind: "group", name });
      change.audit({ actor, action: "group.delete", target: `group:${name}`, detail: "" });
      return ok();
    });
  }
}

function toReply({ name, inForce, rollout }: Group, fleet: Fleet): GroupReply {
  return { name, revision: inForce.number, rollout_id: rollout?.id ?? null, signs: countsOf(signsOf(fleet, name)) };
}
