import { Body, Delete, Get, Param, Patch, Query } from "@nestjs/common";
import * as z from "zod";
import type { FleetOverviewReply, FleetSignReply, FleetSignsReply } from "@glowsign/api";
import { isoTime, isoTimeOrNull, textOrNull, toProblem } from "@glowsign/http";
import { CallerName } from "@glowsign/sign-in";
import { ok, type ResultAsync, type Status } from "@glowsign/status";
import { groupName } from "../groups/group.js";
import { HubController } from "../hub.decorators.js";
import { Database } from "../storage/database.js";
import { countsOf, type FleetSign, groupIn, signIn } from "./fleet.js";
import { Roster } from "./roster.js";
import { matcherOf, pageOf, pageShape } from "./search.js";
import { findSign, putSign, revokeSign } from "./sign-changes.js";
import { nameOf } from "./sign.js";

const signsQuery = z.object({
  search: z
    .string()
    .max(200)
    .default("")
    .describe("Words to find in the name or group; failing that, also in the id, version or address."),
  ids: z.string().optional().describe("Only those with these ids, with commas between them."),
  group: z.string().optional().describe("Only this group's."),
  online: z.stringbool().optional().describe("Only those that are online, or are not."),
  health: z.enum(["ok", "failing", "unknown"]).optional().describe("Only those of this health."),
  drift: z.enum(["none", "behind", "rejected"]).optional().describe("Only those with this drift."),
  version: z.string().optional().describe("Only those that run this version of Glowsign."),
  ...pageShape,
});

const signChanges = z.strictObject({
  name: z.string().trim().max(100).optional().describe("An empty one goes back to the name that the sign gives."),
  group: groupName.optional().describe("The group to move it to."),
});

@HubController()
export class SignsController {
  constructor(
    private readonly roster: Roster,
    private readonly database: Database,
  ) {}

  @Get("overview")
  overview(): ResultAsync<FleetOverviewReply, Status> {
    return this.roster.read().map(({ signs, stamp }) => {
      const counts = new Map<string, number>();
      for (const { status } of signs.values())
        if (status) counts.set(status.version, (counts.get(status.version) ?? 0) + 1);
      const versions = [...counts].map(([version, count]) => ({ version, signs: count }));
      return { signs: countsOf(signs.values()), versions: versions.sort((a, b) => b.signs - a.signs), stamp };
    });
  }

  @Get("signs")
  list(@Query({ schema: signsQuery }) query: z.output<typeof signsQuery>): ResultAsync<FleetSignsReply, Status> {
    const matches = matcherOf(query.search);
    const ids = query.ids === undefined ? undefined : new Set(query.ids.split(","));
    const fits = <T>(wanted: T | undefined, value: T): boolean => wanted === undefined || wanted === value;
    return this.roster.read().map(({ signs }) => {
      const filtered = [...signs.values()].filter(
        ({ sign, status, isOnline, health, drift }) =>
          (ids?.has(sign.id) ?? true) &&
          fits(query.group, sign.group) &&
          fits(query.online, isOnline) &&
          fits(query.health, health) &&
          fits(query.drift, drift) &&
          fits(query.version, status?.version),
      );
      // Names come first, or "shop 12" would find every shop with a 12 in its address or its random id.
      const named = filtered.filter(({ sign, name }) => matches(name, sign.group));
      const found =
        named.length > 0
          ? named
          : filtered.filter(({ sign, status, name }) =>
              matches(name, sign.id, sign.group, status?.version, status?.address),
            );
      const { page, nextOffset } = pageOf(found, query);
      return { signs: page.map(toReply), total: found.length, next_offset: nextOffset };
    });
  }

  @Get("signs/:id")
  one(@Param("id") id: string): ResultAsync<FleetSignReply, Status> {
    return this.roster.read().andThen((fleet) => signIn(fleet, id).map(toReply));
  }

  @Patch("signs/:id")
  update(
    @Param("id") id: string,
    @Body({ schema: signChanges }) { name, group }: z.output<typeof signChanges>,
    @CallerName() actor: string,
  ): ResultAsync<FleetSignReply, Status> {
    return this.database
      .transact(this, async function* (change) {
        const before = yield* findSign(change, id);
        if (group !== undefined) yield* groupIn(yield* this.roster.read(), group);
        const givenName = name === "" ? undefined : (name ?? before.givenName);
        const sign = { ...before, givenName, group: group ?? before.group };
        if (sign.givenName === before.givenName && sign.group === before.group) return ok();
        putSign(change, sign);
        const detail = `from ${nameOf(before)}, of ${before.group}, to ${nameOf(sign)}, of ${sign.group}`;
        change.audit({ actor, action: "sign.update", target: `sign:${id}`, detail });
        return ok();
      })
      .andThen(() => this.one(id));
  }

  @Delete("signs/:id")
  revoke(@Param("id") id: string, @CallerName() actor: string): ResultAsync<void, Status> {
    return this.database.transact(this, async function* (change) {
      revokeSign(change, yield* findSign(change, id), actor, "sign.revoke");
      return ok();
    });
  }
}

function toReply({ sign, status, ...view }: FleetSign): FleetSignReply {
  return {
    id: sign.id,
    name: view.name,
    group: sign.group,
    online: view.isOnline,
    since: isoTimeOrNull(view.sinceEpochMs),
    enrolled_at: isoTime(sign.enrolledEpochMs),
    version: textOrNull(status?.version ?? ""),
    address: textOrNull(status?.address ?? ""),
    width: status?.width ?? 0,
    height: status?.height ?? 0,
    health: view.health,
    problems: status?.problems.map(({ subject, failure }) => ({ subject, error: toProblem(failure) })) ?? [],
    drift: view.drift,
    running_revision: status?.runningRevision ?? 0,
    wanted_revision: view.wantedRevision,
    override_revision: sign.revision,
    rejection: view.drift === "rejected" && status?.rejection ? toProblem(status.rejection.failure) : null,
  };
}
