import { Injectable } from "@nestjs/common";
import { NotificationClient } from "@glowsign/rpc";
import type { ClaimCodeBoard } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";

const NOTIFICATION = { id: "claim-code", requester: "set-up" };

/** Shows the claim code on the sign itself. */
@Injectable()
export class PanelBoard implements ClaimCodeBoard {
  constructor(private readonly notifications: NotificationClient) {}

  show(code: string, durationMs: number): ResultAsync<unknown, Status> {
    const message = { text: `${code.slice(0, 4)} ${code.slice(4)}` };
    return this.notifications.notify({ ...NOTIFICATION, message, durationMs, urgent: true });
  }

  /** If the scheduler misses this, the code leaves the sign by itself, and is of no use any more. */
  async hide(): Promise<void> {
    await this.notifications.dismiss({ ...NOTIFICATION, all: false }, { failFast: true }).unwrapOr(undefined);
  }
}
