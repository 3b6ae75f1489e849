import { randomUUID } from "node:crypto";
import { Injectable } from "@nestjs/common";
import { Refusal } from "@glowsign/http";
import { DisplayClient, LeaseClient } from "@glowsign/rpc";
import { type Cancel, Clock } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";

/** Well within the lease's term, so that one lost renewal does not end it. */
const RENEWAL_MS = 1000;
const STALL_MS = 2000;

export interface PushedFrame {
  readonly width: number;
  readonly height: number;
  /** Three bytes a pixel, in rows from the top left, before brightness. */
  readonly rgb: Uint8Array;
}

/** Puts another program's frames on the sign. */
@Injectable()
export class FramePusher {
  constructor(
    private readonly display: DisplayClient,
    private readonly leases: LeaseClient,
    private readonly clock: Clock,
  ) {}

  /**
   * Holds the sign from the first frame until the frames end, fail or stall, and gives how many came. Those that come
   * faster than the display takes them are skipped.
   */
  push(frames: AsyncIterable<PushedFrame>, requester: string): ResultAsync<number, Status> {
    return new ResultAsync(new Push(this.display, this.leases, this.clock, requester).run(frames));
  }
}

class Push {
  private readonly lease = randomUUID();
  private end: (outcome: Result<void, Status>) => void = () => undefined;
  private hasEnded = false;
  private count = 0;
  private newest: PushedFrame | undefined;
  private sending: Promise<void> | undefined;
  private cancelStall: Cancel | undefined;
  private cancelRenewal: Cancel | undefined;

  constructor(
    private readonly display: DisplayClient,
    private readonly leases: LeaseClient,
    private readonly clock: Clock,
    private readonly requester: string,
  ) {}

  async run(frames: AsyncIterable<PushedFrame>): Promise<Result<number, Status>> {
    const outcome = await new Promise<Result<void, Status>>((resolve) => {
      this.end = resolve;
      this.read(frames).catch((cause: unknown) =>
        resolve(err(cause instanceof Refusal ? cause.failure : brokeOff(cause))),
      );
    });
    this.hasEnded = true;
    this.cancelStall?.();
    await this.sending;
    if (this.cancelRenewal) {
      this.cancelRenewal();
      // If the scheduler misses this, the lease runs out by itself.
      await this.leases.releaseLease({ lease: this.lease }, { failFast: true }).unwrapOr(undefined);
    }
    return outcome.map(() => this.count);
  }

  private async read(frames: AsyncIterable<PushedFrame>): Promise<void> {
    for await (const frame of frames) {
      if (this.hasEnded) return;
      this.count++;
      this.cancelStall?.();
      this.cancelStall = this.clock.after(STALL_MS, () => this.end(err(stalled())));
      this.newest = frame;
      this.sending ??= this.sendNewest();
    }
    await this.sending;
    this.end(ok());
  }

  private async sendNewest(): Promise<void> {
    while (this.newest && !this.hasEnded) {
      const { width, height, rgb } = this.newest;
      this.newest = undefined;
      const sent = await this.display
        .putFrame({ lease: this.lease, width, height, rgb: Buffer.from(rgb) })
        .andThen(() => (this.cancelRenewal ? ok() : this.takeLease()));
      if (sent.isErr()) this.end(sent);
    }
    this.sending = undefined;
  }

  private takeLease(): ResultAsync<void, Status> {
    return this.leases.takeLease({ lease: this.lease, requester: this.requester }).map(() => this.renewLater());
  }

  private renewLater(): void {
    this.cancelRenewal = this.clock.after(RENEWAL_MS, () => {
      this.renewLater();
      // A scheduler that is restarting takes the lease over, so only its refusal ends the push.
      void this.leases.renewLease({ lease: this.lease }, { deadlineMs: RENEWAL_MS }).match(
        () => undefined,
        (failure) => failure.code === "ABORTED" && this.end(err(failure)),
      );
    });
  }
}

function brokeOff(cause: unknown): Status {
  return status("CANCELLED", "CALL_CANCELLED", "The stream of frames broke off.", { cause });
}

function stalled(): Status {
  const message = `No frame came for ${STALL_MS / 1000} s, so the sign has gone back to what it was showing.`;
  return status("DEADLINE_EXCEEDED", "FRAMES_STALLED", message, {
    hint: "To hold a still picture, send it every second.",
  });
}
