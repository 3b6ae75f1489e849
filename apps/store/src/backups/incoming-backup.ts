import { PassThrough } from "node:stream";
import type { Cancel, Clock } from "@glowsign/service";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { type BackupsService, newImportId, type StagedBackup } from "./backups.service.js";

/** A sender that has gone away does not say so. */
const LONGEST_SILENCE_MS = 150_000;

/** A backup that arrives in many calls, and is unpacked as it does. */
export class IncomingBackup {
  readonly id = newImportId();
  private readonly file = new PassThrough().on("error", () => undefined);
  private readonly unpacked: Promise<Result<StagedBackup, Status>>;
  private cancelTimer: Cancel | undefined;
  private isCalledOff = false;

  constructor(
    backups: BackupsService,
    private readonly clock: Clock,
  ) {
    // The file is closed so that a write which is waiting for room hears of a refusal.
    this.unpacked = backups.unpack(this.file, this.id).finally(() => this.file.destroy());
    this.awaitMore();
  }

  /** Resolves when there is room for more. */
  async feed(data: Buffer): Promise<Result<void, Status>> {
    this.awaitMore();
    const isTaken = await new Promise<boolean>((resolve) => {
      const refused = (): void => resolve(false);
      this.file.once("close", refused).write(data, (error) => {
        this.file.off("close", refused);
        resolve(!error);
      });
    });
    return isTaken ? ok() : (await this.outcome()).map(() => undefined);
  }

  /** From here on it is the caller's, to commit or discard. */
  end(): Promise<Result<StagedBackup, Status>> {
    this.cancelTimer?.();
    this.file.end();
    return this.outcome();
  }

  async callOff(): Promise<void> {
    this.isCalledOff = true;
    this.cancelTimer?.();
    this.file.destroy();
    await (await this.unpacked).unwrapOr(undefined)?.stage.discard();
  }

  private async outcome(): Promise<Result<StagedBackup, Status>> {
    const outcome = await this.unpacked;
    return this.isCalledOff ? err(calledOff()) : outcome;
  }

  private awaitMore(): void {
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(LONGEST_SILENCE_MS, () => void this.callOff());
  }
}

export function calledOff(): Status {
  return status("ABORTED", "RESTORE_CALLED_OFF", "The backup stalled on its way, or another was sent meanwhile.", {
    hint: "Send it again.",
  });
}
