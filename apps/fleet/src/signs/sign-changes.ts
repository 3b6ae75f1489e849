import { err, ok, type ResultAsync, type Status } from "@glowsign/status";
import { randomId } from "../storage/ids.js";
import { KEYS, REVOKED, SIGNS, STATUSES } from "../storage/layout.js";
import type { Transaction } from "../storage/transaction.js";
import { dropRevisions } from "../wanted/revision.js";
import { nameOf, type Sign, unknownSign } from "./sign.js";

export function findSign(change: Transaction, id: string): ResultAsync<Sign, Status> {
  return change.get(SIGNS, id).andThen((sign) => (sign ? ok(sign) : err(unknownSign(id))));
}

/** The replica that holds its stream then sends it its wanted state anew. */
export function putSign(change: Transaction, sign: Omit<Sign, "edition">): void {
  change.set(SIGNS, sign.id, { ...sign, edition: randomId() });
  change.touch(sign.id);
  change.announce({ kind: "sign", id: sign.id });
}

export function revokeSign(change: Transaction, sign: Sign, actor: string, action: string): void {
  const { id, group, revision } = sign;
  for (const table of [SIGNS, STATUSES]) change.delete(table, id);
  dropRevisions(change, `sign:${id}`, revision, revision);
  change.run("DEL", KEYS.thumbnail(id));
  change.set(REVOKED, id, { name: nameOf(sign), group });
  change.touch(id);
  change.announce({ kind: "sign", id });
  change.audit({ actor, action, target: `sign:${id}`, detail: `${nameOf(sign)}, of ${group}` });
}
