import { WantedState } from "@glowsign/fleet-link";
import type { WatchMembershipResponse } from "@glowsign/proto/membership";
import { type Code, explain, type Status, status } from "@glowsign/status";
import type { SessionParts } from "../session.parts.js";
import { pause } from "./pause.js";

/** It may have to download several plugins over a slow line. */
const APPLY = { deadlineMs: 30 * 60_000 };
const SERVICE_RETRY_MS = 1000;
const FIRST_RETRY_MS = 30_000;
const LONGEST_RETRY_MS = 3600_000;
/** A network, a disk or a queue that may be better later. */
const MAY_PASS: readonly Code[] = ["UNAVAILABLE", "DEADLINE_EXCEEDED", "RESOURCE_EXHAUSTED", "ABORTED", "INTERNAL"];

/** Has the store apply the last wanted state that the hub sent, and tries again for as long as that could help. */
export class Convergence {
  rejection: { readonly wantedId: string; readonly failure: Status } | undefined;
  isApplying = false;
  private wanted: WantedState | undefined;
  private attempts = new AbortController();
  private membership: WatchMembershipResponse | undefined;

  constructor(
    private readonly credential: string,
    private readonly parts: Pick<SessionParts, "store" | "clock" | "log">,
    private readonly onChange: () => void,
  ) {}

  /** The cause of a rejection may have been in the sign's own settings. */
  update(membership: WatchMembershipResponse): void {
    const isEdited = membership.settingsRevision !== this.membership?.settingsRevision;
    this.membership = membership;
    if (isEdited && this.rejection && this.wanted) this.offer(this.wanted);
  }

  offer(wanted: WantedState): void {
    if (this.isApplying && wanted.id === this.wanted?.id) return;
    const { rejection } = this;
    this.forget();
    if (wanted.id !== this.membership?.running?.id) {
      this.wanted = wanted;
      if (rejection?.wantedId === wanted.id) this.rejection = rejection;
      void this.keepTrying(wanted, this.attempts.signal);
    }
    this.onChange();
  }

  forget(): void {
    this.attempts.abort();
    this.attempts = new AbortController();
    [this.wanted, this.rejection, this.isApplying] = [undefined, undefined, false];
  }

  private async keepTrying(wanted: WantedState, signal: AbortSignal): Promise<void> {
    for (let retryMs = FIRST_RETRY_MS; ; retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS)) {
      this.isApplying = true;
      this.onChange();
      const failure = await this.attempt(wanted, signal);
      if (signal.aborted) return;
      if (failure && !(this.rejection && explain(this.rejection.failure) === explain(failure)))
        this.parts.log.warn(notApplied(wanted, failure));
      [this.isApplying, this.rejection] = [false, failure && { wantedId: wanted.id, failure }];
      this.onChange();
      if (!failure || !MAY_PASS.includes(failure.code)) return;
      await pause(this.parts.clock, retryMs, signal);
      if (this.attempts.signal !== signal) return;
    }
  }

  /** A service that is starting says nothing of the revision, so it is waited for and not reported. */
  private async attempt(wanted: WantedState, signal: AbortSignal): Promise<Status | undefined> {
    const request = { credential: this.credential, wantedState: Buffer.from(WantedState.encode(wanted).finish()) };
    for (;;) {
      const applied = await this.parts.store.applyWantedState(request, { ...APPLY, signal });
      if (applied.isOk()) return undefined;
      if (!isAbsence(applied.error)) return applied.error;
      await pause(this.parts.clock, SERVICE_RETRY_MS, signal);
    }
  }
}

/** A store that stops under a call cancels it. */
function isAbsence({ code, reason }: Status): boolean {
  return reason === "SERVICE_UNAVAILABLE" || (reason === "CALL_FAILED" && code === "CANCELLED");
}

function notApplied({ group, groupRevision }: WantedState, cause: Status): Status {
  const message = `Revision ${groupRevision} of the hub's group "${group}" was not applied.`;
  return status(cause.code, cause.reason, message, { cause, hint: cause.hint });
}
