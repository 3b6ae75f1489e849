import { Injectable } from "@nestjs/common";
import { ok, type ResultAsync, safeTry, type Status } from "@glowsign/status";
import { type Group, markFor, newGroup } from "../groups/group.js";
import { nameOf, wantedIdOf } from "../signs/sign.js";
import { Database } from "../storage/database.js";
import { GROUPS, reachedIn } from "../storage/layout.js";
import { type Layer, readLayer } from "../wanted/revision.js";
import { contentsFor } from "../wanted/wanted-state.js";
import type { Link } from "./link.js";

/** All that is needed to tell any sign of a group what is wanted of it. */
interface GroupPlan {
  readonly group: Group;
  readonly reached: ReadonlySet<string>;
  readonly inForce: Layer;
  readonly candidate: Layer;
}

/** Sends signs their wanted state. A group's change costs a replica one reading, however many signs it has. */
@Injectable()
export class Convergence {
  private readonly plans = new Map<string, ResultAsync<GroupPlan, Status>>();

  constructor(private readonly database: Database) {}

  /** With no name, every group's. */
  forget(name?: string): void {
    if (name === undefined) this.plans.clear();
    else this.plans.delete(name);
  }

  /** It sends nothing if the sign has that already. */
  update(link: Link): ResultAsync<void, Status> {
    const { sign, overrides } = link;
    return this.planOf(sign.group).map(({ group, reached, inForce, candidate }) => {
      const mark = markFor(group, reached.has(sign.id));
      const id = wantedIdOf(mark, sign);
      if (id === link.wantedId) return;
      link.wantedId = id;
      const layers = [mark === group.inForce ? inForce : candidate, ...(overrides ? [overrides] : [])];
      const signName = nameOf(sign);
      const contents = contentsFor(layers, { name: signName, group: group.name, id: sign.id });
      const revisions = { groupRevision: mark.number, signRevision: sign.revision };
      link.stream.send({ wantedState: { id, group: group.name, signName, ...revisions, ...contents } });
    });
  }

  private planOf(name: string): ResultAsync<GroupPlan, Status> {
    const plan = this.plans.get(name) ?? readPlan(this.database, name).orTee(() => this.forget(name));
    this.plans.set(name, plan);
    return plan;
  }
}

function readPlan(database: Database, name: string): ResultAsync<GroupPlan, Status> {
  return safeTry(async function* () {
    // Read apart, they could send the first wave back to the old revision just as its rollout completes.
    const [json, ids] = (yield* database.atOnce([
      ["hget", GROUPS.key, name],
      ["hkeys", reachedIn(name).key],
    ])) as [string | null, string[]];
    const group = json === null ? newGroup(name) : (JSON.parse(json) as Group);
    return ok({
      group,
      reached: new Set(ids),
      inForce: yield* readLayer(database, `group:${name}`, group.inForce.number),
      candidate: yield* readLayer(database, `group:${name}`, group.rollout?.candidate?.number ?? 0),
    });
  });
}
