import { randomBytes } from "node:crypto";
import { Injectable, type OnApplicationBootstrap } from "@nestjs/common";
import type { BackupSummary } from "@glowsign/proto/backups";
import { Latest, type Stream } from "@glowsign/rpc";
import { Clock, Log } from "@glowsign/service";
import { err, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { DataFolder } from "../disk/data-folder.js";
import { TextEditor } from "../settings/saving/text.editor.js";
import { type DoneRestore, type PendingRestore, RestorePlan } from "./restore.plan.js";
import { Stage } from "./stage.js";
import type { Unpacked } from "./unpack-backup.js";

export interface LastRestore extends DoneRestore {
  /** Why it is not finished. */
  readonly error?: Status;
}

export interface StagedBackup extends Unpacked {
  readonly stage: Stage;
}

/** Makes backups, and restores them. What reads and writes the archive is loaded only when one is asked for. */
@Injectable()
export class BackupsService implements OnApplicationBootstrap {
  readonly lastRestore = new Latest<LastRestore>();

  constructor(
    private readonly folder: DataFolder,
    private readonly plan: RestorePlan,
    private readonly settings: TextEditor,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /** The settings come last, through their own editor, which knows which of the sign's secrets may be kept. */
  async onApplicationBootstrap(): Promise<void> {
    const { pending } = this.plan;
    const finished = pending ? await this.finish(pending) : ok();
    if (finished.isOk()) {
      this.lastRestore.set(this.plan.done);
      return;
    }
    const hint = `${finished.error.hint ?? ""} Then restart the sign, and it is finished.`.trim();
    const error = status("INTERNAL", "RESTORE_UNFINISHED", "The backup is only partly restored.", {
      cause: finished.error,
      hint,
    });
    this.log.error(error);
    this.lastRestore.set({ id: pending?.id ?? "", missingSecrets: [], error });
  }

  async *export(withSecrets: boolean): Stream<Buffer> {
    const { writeBackup } = await import("./write-backup.js");
    const settings = await this.settings.snapshot();
    yield* writeBackup(this.folder, { settings, withSecrets, madeAt: new Date(this.clock.epochMs()) });
  }

  /** Its caller has to commit what it gives, or discard the stage. */
  async unpack(file: AsyncIterable<Uint8Array>, id = newImportId()): Promise<Result<StagedBackup, Status>> {
    const { unpackBackup } = await import("./unpack-backup.js");
    const stage = new Stage(this.folder, id);
    const unpacked = await unpackBackup(file, stage, this.folder);
    if (unpacked.isErr()) await stage.discard();
    return unpacked.map((backup) => ({ ...backup, stage }));
  }

  /** The store's next start carries it out. */
  async commit({ stage, paths, summary }: StagedBackup, author: string): Promise<Result<BackupSummary, Status>> {
    await stage.sync();
    const committed = await this.plan.commit({ id: stage.id, author, paths: [...paths], secrets: summary.secrets });
    if (committed.isOk()) return ok(summary);
    await stage.discard();
    return err(committed.error);
  }

  private finish({ id, author }: PendingRestore): ResultAsync<void, Status> {
    const stage = new Stage(this.folder, id);
    return this.plan.placed
      .asyncAndThen(() => stage.readSettings())
      .andThen((snapshot) => this.settings.replace(snapshot, author))
      .andThen(({ droppedSecrets }) => this.plan.finish({ id, missingSecrets: droppedSecrets }))
      .andTee(() => this.log.info(`A backup was restored by ${author}.`))
      .map(() => stage.discard());
  }
}

export function newImportId(): string {
  return randomBytes(8).toString("hex");
}
