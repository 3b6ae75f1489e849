import { Injectable } from "@nestjs/common";
import type { EnrolRequest, EnrolResponse, LeaveResponse } from "@glowsign/fleet-link";
import { err, ok, ResultAsync, type Status, status } from "@glowsign/status";
import { A_SIGN } from "../audit/audit-entry.js";
import { nameFrom } from "../link/untrusted.js";
import { putSign, revokeSign } from "../signs/sign-changes.js";
import type { Sign } from "../signs/sign.js";
import { Database } from "../storage/database.js";
import { fingerprintOf } from "../storage/ids.js";
import { ENROLMENTS, REVOKED, SIGNS, USES_LEFT } from "../storage/layout.js";
import type { Transaction } from "../storage/transaction.js";

/** Signs joining and leaving. A sign's id is a part of its credential's hash, so enrolling twice finds the same sign. */
@Injectable()
export class Membership {
  constructor(private readonly database: Database) {}

  enrol(credential: string, { token, name }: EnrolRequest): ResultAsync<EnrolResponse, Status> {
    const { id, sha256: credentialSha256 } = fingerprintOf(credential);
    const offered = fingerprintOf(token.trim());
    return this.database.transact(this, async function* (change) {
      const [known, enrolment, usesLeft = 0] = yield* ResultAsync.combine([
        holderOf(change, credential),
        change.get(ENROLMENTS, offered.id),
        this.database.get(USES_LEFT, offered.id),
      ]);
      if (known) return ok({ signId: id, group: known.group });
      if (enrolment?.sha256 !== offered.sha256 || enrolment.expiresEpochMs <= change.nowEpochMs || usesLeft <= 0) {
        // Another try of the same sign's may have taken the last use between those readings.
        const late = yield* holderOf(change, credential);
        return late ? ok({ signId: id, group: late.group }) : err(enrolmentRefused());
      }
      const { group } = enrolment;
      const ownName = nameFrom(name);
      change.expectAboveZero(USES_LEFT, enrolment.id);
      change.add(USES_LEFT, enrolment.id, -1);
      putSign(change, { id, credentialSha256, ownName, group, revision: 0, enrolledEpochMs: change.nowEpochMs });
      const detail = `${ownName}, into ${group}, with token ${enrolment.id}`;
      change.audit({ actor: A_SIGN, action: "sign.enrol", target: `sign:${id}`, detail });
      return ok({ signId: id, group });
    });
  }

  leave(credential: string): ResultAsync<LeaveResponse, Status> {
    return this.database.transact(this, async function* (change) {
      revokeSign(change, yield* identify(change, credential), A_SIGN, "sign.leave");
      return ok({});
    });
  }
}

export function identify(change: Transaction, credential: string): ResultAsync<Sign, Status> {
  return holderOf(change, credential).andThen((sign) => (sign ? ok(sign) : err(unknownCredential())));
}

/** Undefined if the credential is free to be enrolled. */
function holderOf(change: Transaction, credential: string): ResultAsync<Sign | undefined, Status> {
  const { id, sha256 } = fingerprintOf(credential);
  return ResultAsync.combine([change.get(SIGNS, id), change.get(REVOKED, id)]).andThen(([sign, revoked]) => {
    if (revoked) return err(revokedCredential());
    return !sign || sign.credentialSha256 === sha256 ? ok(sign) : err(unknownCredential());
  });
}

export function unknownCredential(): Status {
  return status("UNAUTHENTICATED", "SIGN_UNKNOWN", "The hub does not know this sign.", {
    hint: "Put a new enrolment token in fleet.token.",
  });
}

export function revokedCredential(): Status {
  return status("UNAUTHENTICATED", "SIGN_REVOKED", "This sign was removed from the fleet.", {
    hint: "To join again, put a new enrolment token in fleet.token.",
  });
}

function enrolmentRefused(): Status {
  return status("PERMISSION_DENIED", "ENROLMENT_REFUSED", "The enrolment token is unknown, used up or expired.", {
    hint: "Make a new one on the hub, and put it in fleet.token.",
  });
}
