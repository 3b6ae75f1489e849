import { Injectable } from "@nestjs/common";
import type { Hello, Report } from "@glowsign/fleet-link";
import { Clock } from "@glowsign/service";
import { err, ok, okAsync, ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { identify, revokedCredential, unknownCredential } from "../enrolment/membership.service.js";
import { putSign } from "../signs/sign-changes.js";
import type { SignStatus } from "../signs/sign.js";
import { Database } from "../storage/database.js";
import { randomId } from "../storage/ids.js";
import { REVOKED, SIGNS, STATUSES } from "../storage/layout.js";
import { Replicas } from "../storage/replicas.js";
import { readLayer } from "../wanted/revision.js";
import type { Link } from "./link.js";
import type { SignStream } from "./sign-stream.js";
import { nameFrom, reportFrom } from "./untrusted.js";

/** Which stream speaks for a sign, and what it has reported. The newest stream wins, on whichever replica. */
@Injectable()
export class Presence {
  constructor(
    private readonly database: Database,
    private readonly replicas: Replicas,
    private readonly clock: Clock,
  ) {}

  arrive(stream: SignStream, credential: string, hello: Hello): ResultAsync<Link, Status> {
    return this.database.transact(this, async function* (change) {
      const sign = yield* identify(change, credential);
      const earlier = yield* this.database.get(STATUSES, sign.id);
      const status = {
        ...reportFrom(hello.report),
        link: { id: randomId(), replica: this.replicas.ownId },
        sinceEpochMs: change.nowEpochMs,
        version: nameFrom(hello.version),
        address: stream.address,
      };
      change.set(STATUSES, sign.id, status);
      change.touch(sign.id);
      const ownName = nameFrom(hello.name);
      if (ownName !== sign.ownName) putSign(change, { ...sign, ownName });
      else if (earlier?.link) change.announce({ kind: "sign", id: sign.id });
      const watchedUntilMs = { picture: 0, log: 0 };
      return ok({ stream, sign, status, wantedId: status.runningId, unanswered: new Map(), watchedUntilMs });
    });
  }

  /** Reads the sign's records again. It fails if the stream may no longer speak for the sign. */
  refresh(link: Link): ResultAsync<void, Status> {
    const { database } = this;
    const { id } = link.sign;
    return safeTryOn(this, async function* () {
      const [sign, current] = yield* ResultAsync.combine([database.get(SIGNS, id), database.get(STATUSES, id)]);
      if (!sign) return err((yield* database.get(REVOKED, id)) ? revokedCredential() : unknownCredential());
      if (current?.link?.id !== link.status.link?.id) return err(superseded());
      link.overrides = sign.revision > 0 ? yield* readLayer(database, `sign:${id}`, sign.revision) : undefined;
      link.sign = sign;
      return ok();
    });
  }

  report(link: Link, report: Report): ResultAsync<void, Status> {
    const status = { ...link.status, ...reportFrom(report) };
    if (JSON.stringify(status) === JSON.stringify(link.status)) return okAsync();
    return this.replaceStatus(link, status).andThen((isReplaced) =>
      isReplaced ? ok() : this.refresh(link).andThen(() => err(superseded())),
    );
  }

  /** It changes nothing if a newer stream has come. */
  depart(link: Link): ResultAsync<void, Status> {
    const { id } = link.sign;
    return this.database.transact(this, async function* (change) {
      const current = yield* change.get(STATUSES, id);
      if (!current || current.link?.id !== link.status.link?.id) return ok();
      change.set(STATUSES, id, { ...current, link: undefined, sinceEpochMs: this.clock.epochMs() });
      change.touch(id);
      return ok();
    });
  }

  private replaceStatus(link: Link, status: SignStatus): ResultAsync<boolean, Status> {
    const { id } = link.sign;
    return this.database
      .write((change) => {
        change.expect(STATUSES, id, link.status);
        change.set(STATUSES, id, status);
        change.touch(id);
      })
      .andTee((isReplaced) => {
        if (isReplaced) link.status = status;
      });
  }
}

export function superseded(): Status {
  return status("ABORTED", "SUPERSEDED", "Another stream has this sign's credential.", {
    hint: "If this sign's card is a copy of another's, give it an enrolment token of its own.",
  });
}
