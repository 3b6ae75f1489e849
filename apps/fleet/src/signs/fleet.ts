import type { SignCounts, SignDrift, SignHealth } from "@glowsign/api";
import { err, ok, type Result, type Status } from "@glowsign/status";
import { type Group, markFor, newGroup, unknownGroup } from "../groups/group.js";
import type { ReplicaStanding } from "../storage/replicas.js";
import { nameOf, type Sign, type SignStatus, unknownSign, wantedIdOf } from "./sign.js";

export interface RosterEntry {
  readonly sign: Sign;
  readonly status: SignStatus | undefined;
}

/** A sign, with all that follows from its records. */
export interface FleetSign extends RosterEntry {
  readonly name: string;
  readonly isOnline: boolean;
  readonly sinceEpochMs: number | undefined;
  readonly health: SignHealth;
  readonly drift: SignDrift;
  readonly wantedRevision: number;
}

export interface Surroundings {
  readonly groups: ReadonlyMap<string, Group>;
  /** By group: the signs that its staged rollout has reached. */
  readonly reached: ReadonlyMap<string, ReadonlyMap<string, readonly string[]>>;
  readonly replicas: ReadonlyMap<string, ReplicaStanding>;
}

/** The whole fleet at one moment. */
export interface Fleet extends Surroundings {
  readonly stamp: string;
  /** By id, in the order of their names. */
  readonly signs: ReadonlyMap<string, FleetSign>;
  readonly signsByGroup: ReadonlyMap<string, readonly FleetSign[]>;
}

export function fleetOf(stamp: string, entries: Iterable<RosterEntry>, surroundings: Surroundings): Fleet {
  const groups = new Map(surroundings.groups);
  const signs = new Map<string, FleetSign>();
  const signsByGroup = new Map<string, FleetSign[]>();
  for (const entry of entries) {
    const { id, group: name } = entry.sign;
    // A group can be removed just as a sign is moved into it.
    const group = groups.get(name) ?? newGroup(name);
    const members = signsByGroup.get(name) ?? [];
    const sign = viewOf(entry, group, surroundings);
    members.push(sign);
    groups.set(name, group);
    signs.set(id, sign);
    signsByGroup.set(name, members);
  }
  return { ...surroundings, stamp, groups, signs, signsByGroup };
}

function viewOf({ sign, status }: RosterEntry, group: Group, { reached, replicas }: Surroundings): FleetSign {
  const replica = status?.link && replicas.get(status.link.replica);
  const isOnline = replica?.isAlive === true;
  const mark = markFor(group, reached.get(group.name)?.has(sign.id) === true);
  const wantedId = wantedIdOf(mark, sign);
  return {
    sign,
    status,
    name: nameOf(sign),
    isOnline,
    sinceEpochMs: replica && !isOnline ? replica.untilEpochMs : status?.sinceEpochMs,
    health: isOnline ? (status?.problems.length ? "failing" : "ok") : "unknown",
    drift: status?.runningId === wantedId ? "none" : status?.rejection?.wantedId === wantedId ? "rejected" : "behind",
    wantedRevision: mark.number,
  };
}

export function signsOf({ signsByGroup }: Fleet, group: string): readonly FleetSign[] {
  return signsByGroup.get(group) ?? [];
}

export function signIn({ signs }: Fleet, id: string): Result<FleetSign, Status> {
  const sign = signs.get(id);
  return sign ? ok(sign) : err(unknownSign(id));
}

export function groupIn({ groups }: Fleet, name: string): Result<Group, Status> {
  const group = groups.get(name);
  return group ? ok(group) : err(unknownGroup(name, groups.keys()));
}

export function countsOf(signs: Iterable<FleetSign>): SignCounts {
  const counts = { total: 0, online: 0, failing: 0, behind: 0, rejected: 0 };
  for (const { isOnline, health, drift } of signs) {
    counts.total++;
    if (isOnline) counts.online++;
    if (health === "failing") counts.failing++;
    if (drift !== "none") counts[drift]++;
  }
  return counts;
}
