import { Get, HttpCode, Param, Post, Query } from "@nestjs/common";
import * as z from "zod";
import type { RolloutReply, RolloutsReply } from "@glowsign/api";
import { isoTime, isoTimeOrNull } from "@glowsign/http";
import { CallerName } from "@glowsign/sign-in";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { HubController } from "../hub.decorators.js";
import { type Fleet, signsOf } from "../signs/fleet.js";
import { Roster } from "../signs/roster.js";
import { Database } from "../storage/database.js";
import { GROUPS, ROLLOUTS } from "../storage/layout.js";
import { endRollout } from "./rollout-changes.js";
import type { Rollout, Tally } from "./rollout.js";
import { RolloutQueue } from "./rollout.queue.js";
import { newestFirst } from "./rollout.stepper.js";
import { tallyOf } from "./tally.js";

const MOST_LISTED = 100;
const NO_SIGNS: Tally = { applied: 0, failed: 0, awaited: 0, total: 0, failures: [] };

/** Each order, and the state that it leads to. */
const ORDERS = { pause: "paused", resume: "running", finish: "completed", rollback: "rolled-back" } as const;

const rolloutsQuery = z.object({ group: z.string().optional().describe("Only this group's.") });

@HubController("rollouts")
export class RolloutsController {
  constructor(
    private readonly database: Database,
    private readonly roster: Roster,
    private readonly queue: RolloutQueue,
  ) {}

  @Get()
  list(
    @Query({ schema: rolloutsQuery }) { group }: z.output<typeof rolloutsQuery>,
  ): ResultAsync<RolloutsReply, Status> {
    return ResultAsync.combine([this.database.all(ROLLOUTS), this.roster.read()]).map(([rollouts, fleet]) => ({
      rollouts: [...rollouts.values()]
        .filter((rollout) => group === undefined || rollout.group === group)
        .sort(newestFirst)
        .slice(0, MOST_LISTED)
        .map((rollout) => toReply(rollout, fleet)),
    }));
  }

  @Get(":id")
  one(@Param("id") id: string): ResultAsync<RolloutReply, Status> {
    return this.database
      .get(ROLLOUTS, id)
      .andThen(ifFound)
      .andThen((rollout) => this.roster.read().map((fleet) => toReply(rollout, fleet)));
  }

  /** While it is paused it neither goes on nor rolls back. */
  @Post(":id/pause")
  @HttpCode(200)
  pause(@Param("id") id: string, @CallerName() actor: string): ResultAsync<RolloutReply, Status> {
    return this.steer(id, "pause", actor);
  }

  @Post(":id/resume")
  @HttpCode(200)
  resume(@Param("id") id: string, @CallerName() actor: string): ResultAsync<RolloutReply, Status> {
    return this.steer(id, "resume", actor).andTee(() => this.queue.add(id));
  }

  /** Gives the revision to the whole group now. */
  @Post(":id/finish")
  @HttpCode(200)
  finish(@Param("id") id: string, @CallerName() actor: string): ResultAsync<RolloutReply, Status> {
    return this.steer(id, "finish", actor);
  }

  @Post(":id/rollback")
  @HttpCode(200)
  rollBack(@Param("id") id: string, @CallerName() actor: string): ResultAsync<RolloutReply, Status> {
    return this.steer(id, "rollback", actor);
  }

  private steer(id: string, order: keyof typeof ORDERS, actor: string): ResultAsync<RolloutReply, Status> {
    const state = ORDERS[order];
    return this.database
      .transact(this, async function* (change) {
        const rollout = yield* ifFound(yield* change.get(ROLLOUTS, id));
        const group = yield* change.get(GROUPS, rollout.group);
        if (rollout.stages && rollout.state === state) return ok();
        if (!rollout.stages || rollout.ending || !group) return err(cannotSteer(rollout));
        if (state === "paused" || state === "running") {
          change.set(ROLLOUTS, id, { ...rollout, state, checkedEpochMs: change.nowEpochMs });
        } else {
          const outcome = `${actor} ${state === "completed" ? "gave it to the whole group" : "rolled it back"}.`;
          endRollout(change, group, rollout, { state, outcome, tally: tallyIn(yield* this.roster.read(), rollout) });
        }
        const detail = `revision ${rollout.to.number}`;
        change.audit({ actor, action: `rollout.${order}`, target: `group:${group.name}`, detail });
        return ok();
      })
      .andThen(() => this.one(id));
  }
}

function ifFound(rollout: Rollout | undefined): Result<Rollout, Status> {
  return rollout ? ok(rollout) : err(status("NOT_FOUND", "ROLLOUT_UNKNOWN", "No rollout has that id."));
}

function cannotSteer({ stages, state, from }: Rollout): Status {
  const message = stages ? `The rollout has ended: it is ${state}.` : "The whole group got that revision at once.";
  const hint = state === "rolled-back" ? undefined : `To go back, restore revision ${from.number}.`;
  return status("FAILED_PRECONDITION", "ROLLOUT_ENDED", message, { hint });
}

function tallyIn(fleet: Fleet, rollout: Rollout): Tally {
  return tallyOf(rollout, signsOf(fleet, rollout.group), fleet.reached.get(rollout.group));
}

function toReply(rollout: Rollout, fleet: Fleet): RolloutReply {
  const { id, group, from, to, author, stages, state, wave, ending } = rollout;
  const { failures, ...counts } = ending ? (ending.tally ?? NO_SIGNS) : tallyIn(fleet, rollout);
  return {
    id,
    group,
    from_revision: from.number,
    to_revision: to.number,
    author,
    staged: stages !== undefined,
    state,
    wave,
    ...counts,
    failures: failures.map(({ signId, name, message }) => ({ sign_id: signId, name, message })),
    outcome: ending?.outcome ?? null,
    started_at: isoTime(rollout.startedEpochMs),
    ended_at: isoTimeOrNull(ending?.epochMs),
  };
}
