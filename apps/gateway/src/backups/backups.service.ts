import { Injectable } from "@nestjs/common";
import type { BackupReply, RestoreReply } from "@glowsign/api";
import { isoTime } from "@glowsign/http";
import { BackupSummary } from "@glowsign/proto/backups";
import { BackupClient, fromFailure, keepWatching, Latest, type Stream } from "@glowsign/rpc";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";

/** An SD card can stall for this long. */
const PATIENTLY = { deadlineMs: 60_000, failFast: true };
const MOST_BYTES_A_CALL = 1024 * 1024;

type File = AsyncIterable<Uint8Array>;

/** Passes backups to and from the store, a piece at a time. */
@Injectable()
export class Backups {
  constructor(private readonly store: BackupClient) {}

  /** A failure after the first piece means that the file is incomplete. */
  async *export(secrets: boolean, signal: AbortSignal): Stream<Buffer> {
    for await (const message of this.store.exportBackup({ secrets }, { signal, failFast: true }))
      yield message.map(({ data }) => data);
  }

  validate(file: File): ResultAsync<BackupReply, Status> {
    return this.send(file).andThen((id) => this.end(id, { restore: false, author: "" }));
  }

  restore(file: File, author: string): ResultAsync<RestoreReply, Status> {
    return this.send(file).andThen((id) =>
      this.end(id, { restore: true, author }).andThen((backup) =>
        new ResultAsync(this.inForce(id)).map((missing_secrets) => ({ ...backup, missing_secrets })),
      ),
    );
  }

  private send(file: File): ResultAsync<string, Status> {
    return this.store
      .beginImport({}, PATIENTLY)
      .andThen(({ id }) => new ResultAsync(this.feed(id, file)).map(() => id));
  }

  private async feed(id: string, file: File): Promise<Result<void, Status>> {
    try {
      for await (const piece of file) {
        for (let start = 0; start < piece.length; start += MOST_BYTES_A_CALL) {
          const data = Buffer.from(piece.subarray(start, start + MOST_BYTES_A_CALL));
          const fed = await this.store.feedImport({ id, data }, PATIENTLY);
          if (fed.isErr()) return err(fed.error);
        }
      }
      return ok();
    } catch (cause) {
      return err(status("ABORTED", "BACKUP_CUT_OFF", "The backup stopped coming before its end.", { cause }));
    }
  }

  private end(id: string, terms: { restore: boolean; author: string }): ResultAsync<BackupReply, Status> {
    return this.store.endImport({ id, ...terms }, PATIENTLY).map(({ summary = BackupSummary.create() }) => {
      const { madeEpochMs, ...contents } = summary;
      return { made_at: isoTime(madeEpochMs), ...contents };
    });
  }

  /** Gives the settings whose secrets are missing. The store is away for a moment before it can tell. */
  private async inForce(id: string): Promise<Result<string[], Status>> {
    const outcome = new Latest<Result<string[], Status>>();
    const watch = keepWatching({
      open: (signal) => this.store.watchRestores({}, { signal }),
      onMessage: (last) => {
        if (last.id === id) outcome.set(last.error ? err(fromFailure(last.error)) : ok(last.missingSecrets));
      },
    });
    const { value } = await outcome.watch(AbortSignal.timeout(PATIENTLY.deadlineMs)).next();
    watch.stop();
    const hint = "It is finished when the store service next starts. `glowsign doctor` may say what is wrong.";
    return (
      value ??
      err(status("UNAVAILABLE", "RESTORE_UNFINISHED", "The backup was taken, but is not in force yet.", { hint }))
    );
  }
}
