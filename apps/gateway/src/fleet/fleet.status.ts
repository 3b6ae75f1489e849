import { Injectable } from "@nestjs/common";
import type { MembershipReply, MembershipState } from "@glowsign/api";
import { textOrNull, toProblem } from "@glowsign/http";
import type { WatchMembershipResponse } from "@glowsign/proto/membership";
import { fromFailure, Latest } from "@glowsign/rpc";
import type { Status } from "@glowsign/status";

/** What only the gateway knows. */
export interface LinkStanding {
  readonly isConnected: boolean;
  readonly trouble?: Status;
  readonly isApplying: boolean;
  readonly rejection?: Status;
}

const STATES = new Map<string | undefined, MembershipState>([
  ["ENROLMENT_REFUSED", "refused"],
  ["SIGN_REVOKED", "removed"],
]);

/** Apart from the link, which reads the event feed that this is a source of. It has no value until the store answers. */
@Injectable()
export class FleetStatus extends Latest<MembershipReply> {
  tell(membership: WatchMembershipResponse, link?: LinkStanding): void {
    const { url, running, setAside } = membership;
    const error = membership.error ? fromFailure(membership.error) : link?.trouble;
    const rejection = setAside ? fromFailure(setAside) : link?.rejection;
    this.set({
      state: url === "" ? "off" : link?.isConnected ? "connected" : (STATES.get(error?.reason) ?? "connecting"),
      hub: textOrNull(url),
      error: error ? toProblem(error) : null,
      sign_id: textOrNull(membership.signId),
      group: textOrNull(membership.group),
      name: running?.signName ?? null,
      group_revision: running?.groupRevision ?? null,
      sign_revision: running?.signRevision ?? null,
      applying: link?.isApplying ?? false,
      rejection: rejection ? toProblem(rejection) : null,
      managed: membership.managed,
      plugins: membership.plugins,
    });
  }
}
