import type { RolloutState } from "@glowsign/api";
import type { Group, Mark } from "../groups/group.js";
import type { FleetSign } from "../signs/fleet.js";
import { randomId } from "../storage/ids.js";
import { GROUPS, reachedIn, ROLLOUTS } from "../storage/layout.js";
import type { Transaction } from "../storage/transaction.js";
import { retireRevision } from "../wanted/revision.js";
import type { Rollout, Stages, Tally } from "./rollout.js";

export interface Ending {
  readonly state: Exclude<RolloutState, "running" | "paused">;
  readonly outcome: string;
  readonly tally?: Tally;
}

/** With no stages, the revision is in force at once, and the rollout only follows the signs' answers. */
export function beginRollout(change: Transaction, group: Group, to: Mark, author: string, stages?: Stages): string {
  const id = randomId();
  const wave = stages ? 0 : 1;
  const times = { waitedMs: 0, soakedMs: 0, checkedEpochMs: change.nowEpochMs, startedEpochMs: change.nowEpochMs };
  const from = group.inForce;
  change.set(ROLLOUTS, id, { id, group: group.name, from, to, author, stages, state: "running", wave, ...times });
  const rollout = { id, wave, candidate: stages && to };
  if (!stages) retireRevision(change, `group:${group.name}`, from.number, to.number);
  putGroup(change, { ...group, inForce: stages ? from : to, lastNumber: to.number, rollout });
  return id;
}

export function widenRollout(change: Transaction, group: Group, rollout: Rollout, signs: readonly FleetSign[]): void {
  const { id, to } = rollout;
  const wave = rollout.wave + 1;
  for (const { sign, status } of signs)
    change.set(reachedIn(group.name), sign.id, status?.problems.map(({ subject }) => subject) ?? []);
  change.set(ROLLOUTS, id, { ...rollout, wave, waitedMs: 0, soakedMs: 0, checkedEpochMs: change.nowEpochMs });
  putGroup(change, { ...group, rollout: { id, wave, candidate: to } });
}

/** Gives the group as it then is. */
export function endRollout(change: Transaction, group: Group, rollout: Rollout, { state, ...ending }: Ending): Group {
  change.set(ROLLOUTS, rollout.id, { ...rollout, state, ending: { ...ending, epochMs: change.nowEpochMs } });
  change.run("DEL", reachedIn(group.name).key);
  const inForce = { completed: rollout.to, "rolled-back": rollout.from, superseded: group.inForce }[state];
  if (state === "completed") retireRevision(change, `group:${group.name}`, rollout.from.number, group.lastNumber);
  return putGroup(change, { ...group, inForce, rollout: undefined });
}

function putGroup(change: Transaction, group: Group): Group {
  change.set(GROUPS, group.name, group);
  change.announce({ kind: "group", name: group.name });
  return group;
}
