import { randomBytes } from "node:crypto";
import { Body, Delete, Get, HttpCode, Param, Post } from "@nestjs/common";
import * as z from "zod";
import type { EnrolmentReply, EnrolmentsReply, NewEnrolmentReply } from "@glowsign/api";
import { isoTime } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { CallerName } from "@glowsign/sign-in";
import { err, ok, ResultAsync, type Status, status } from "@glowsign/status";
import { groupName, newGroup } from "../groups/group.js";
import { HubController } from "../hub.decorators.js";
import { Database } from "../storage/database.js";
import { fingerprintOf } from "../storage/ids.js";
import { ENROLMENTS, GROUPS, USES_LEFT } from "../storage/layout.js";
import type { Enrolment } from "./enrolment.js";

const DAY_SECONDS = 86_400;
/** So that a scanner of secrets can tell one. */
const TOKEN_PREFIX = "glowsign_enrol_";

const newEnrolment = z.strictObject({
  group: groupName.describe("The group that its signs join. It is made if need be."),
  uses: z.int().min(1).max(1_000_000).default(1).describe("How many signs it lets in."),
  expires_in: z
    .number()
    .positive()
    .max(366 * DAY_SECONDS)
    .default(7 * DAY_SECONDS)
    .describe("Seconds for which it is good."),
});

@HubController("enrolments")
export class EnrolmentsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  @Post()
  @HttpCode(200)
  create(
    @Body({ schema: newEnrolment }) { group, uses, expires_in }: z.output<typeof newEnrolment>,
    @CallerName() actor: string,
  ): ResultAsync<NewEnrolmentReply, Status> {
    const token = TOKEN_PREFIX + randomBytes(32).toString("base64url");
    return this.database.transact(this, async function* (change) {
      const times = { createdEpochMs: change.nowEpochMs, expiresEpochMs: change.nowEpochMs + expires_in * 1000 };
      const enrolment = { ...fingerprintOf(token), group, uses, createdBy: actor, ...times };
      if (!(yield* change.get(GROUPS, group))) change.set(GROUPS, group, newGroup(group));
      change.set(ENROLMENTS, enrolment.id, enrolment);
      change.set(USES_LEFT, enrolment.id, uses);
      const detail = `token ${enrolment.id}, for ${uses === 1 ? "one sign" : `${uses} signs`}`;
      change.audit({ actor, action: "enrolment.create", target: `group:${group}`, detail });
      return ok({ ...toReply(enrolment, uses), token });
    });
  }

  /** It also clears away those that are of no more use. */
  @Get()
  list(): ResultAsync<EnrolmentsReply, Status> {
    return ResultAsync.combine([this.database.all(ENROLMENTS), this.database.all(USES_LEFT)]).andThen(
      ([enrolments, usesLeft]) => {
        const all = [...enrolments.values()].sort((a, b) => b.createdEpochMs - a.createdEpochMs);
        const isSpent = ({ id, expiresEpochMs }: Enrolment): boolean =>
          usesLeft.get(id) === 0 || expiresEpochMs <= this.clock.epochMs();
        const usable = all.filter((each) => !isSpent(each)).map((each) => toReply(each, usesLeft.get(each.id) ?? 0));
        return this.database
          .write((change) => {
            for (const { id } of all.filter(isSpent))
              for (const table of [ENROLMENTS, USES_LEFT]) change.delete(table, id);
          })
          .map(() => ({ enrolments: usable }));
      },
    );
  }

  @Delete(":id")
  withdraw(@Param("id") id: string, @CallerName() actor: string): ResultAsync<void, Status> {
    return this.database.transact(this, async function* (change) {
      const enrolment = yield* change.get(ENROLMENTS, id);
      if (!enrolment) return err(status("NOT_FOUND", "ENROLMENT_UNKNOWN", "No enrolment token has that id."));
      for (const table of [ENROLMENTS, USES_LEFT]) change.delete(table, id);
      change.audit({ actor, action: "enrolment.withdraw", target: `group:${enrolment.group}`, detail: `token ${id}` });
      return ok();
    });
  }
}

function toReply(enrolment: Enrolment, usesLeft: number): EnrolmentReply {
  return {
    id: enrolment.id,
    group: enrolment.group,
    uses: enrolment.uses,
    uses_left: usesLeft,
    created_at: isoTime(enrolment.createdEpochMs),
    created_by: enrolment.createdBy,
    expires_at: isoTime(enrolment.expiresEpochMs),
  };
}
