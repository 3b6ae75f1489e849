import { Injectable } from "@nestjs/common";
import { count } from "@glowsign/api";
import { ok, type ResultAsync, type Status } from "@glowsign/status";
import { THE_HUB } from "../audit/audit-entry.js";
import { signsOf } from "../signs/fleet.js";
import { Roster } from "../signs/roster.js";
import { Database } from "../storage/database.js";
import { GROUPS, reachedIn, ROLLOUTS } from "../storage/layout.js";
import { decide } from "./decide.js";
import { endRollout, widenRollout } from "./rollout-changes.js";
import type { Rollout } from "./rollout.js";

const ENDED_KEPT = 200;

/** Each step is one transaction, so a replica may die at any moment, and two may take the same step without harm. */
@Injectable()
export class RolloutStepper {
  constructor(
    private readonly database: Database,
    private readonly roster: Roster,
  ) {}

  /** True if it needs another. */
  step(id: string): ResultAsync<boolean, Status> {
    return this.database.transact(this, async function* (change) {
      const rollout = yield* change.get(ROLLOUTS, id);
      const group = rollout && (yield* change.get(GROUPS, rollout.group));
      if (rollout?.state !== "running" || group?.rollout?.id !== id) return ok(false);
      const reached = yield* this.database.all(reachedIn(group.name));
      const decision = decide(rollout, signsOf(yield* this.roster.read(), group.name), reached, change.nowEpochMs);
      const audit = (action: string, what: string): void => {
        const detail = `revision ${rollout.to.number}: ${what}`;
        change.audit({ actor: THE_HUB, action, target: `group:${group.name}`, detail });
      };

      switch (decision.kind) {
        case "wait": {
          const { waitedMs, soakedMs } = decision;
          change.set(ROLLOUTS, id, { ...rollout, waitedMs, soakedMs, checkedEpochMs: change.nowEpochMs });
          return ok(true);
        }
        case "widen":
          widenRollout(change, group, rollout, decision.signs);
          audit("rollout.wave", `wave ${rollout.wave + 1}, to ${count(decision.signs.length, "sign")}`);
          return ok(true);
        case "end": {
          const { state, outcome, tally } = decision;
          endRollout(change, group, rollout, { state, outcome, tally });
          if (rollout.stages) audit(state === "completed" ? "rollout.complete" : "rollout.rollback", outcome);
          const ended = [...(yield* this.database.all(ROLLOUTS)).values()].filter(({ ending }) => ending);
          for (const old of ended.sort(newestFirst).slice(ENDED_KEPT)) change.delete(ROLLOUTS, old.id);
          return ok(false);
        }
      }
    });
  }
}

export function newestFirst(a: Rollout, b: Rollout): number {
  return b.startedEpochMs - a.startedEpochMs || b.to.number - a.to.number;
}
