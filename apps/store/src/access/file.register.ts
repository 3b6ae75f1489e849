import { Injectable, type OnModuleInit } from "@nestjs/common";
import { type Entries, entriesSchema, NO_ENTRIES, Register } from "@glowsign/accounts";
import { readIfPresent } from "@glowsign/files";
import { Log } from "@glowsign/service";
import { err, fromThrowable, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { DataFolder } from "../disk/data-folder.js";
import { Mutex } from "../disk/mutex.js";
import { writeWithSpare } from "../disk/spares.js";

@Injectable()
export class FileRegister extends Register implements OnModuleInit {
  private unreadable: Status | undefined;
  private readonly mutex = new Mutex();

  constructor(
    private readonly folder: DataFolder,
    private readonly log: Log,
  ) {
    super();
  }

  /** A file that cannot be read may hold accounts, so it does not leave the sign open to be claimed. */
  get isUnclaimed(): boolean {
    return !this.unreadable && this.entries.accounts.length + this.entries.tokens.length === 0;
  }

  async onModuleInit(): Promise<void> {
    const parse = fromThrowable((bytes?: Buffer) =>
      bytes ? entriesSchema.parse(JSON.parse(bytes.toString())) : NO_ENTRIES,
    );
    const read = await readIfPresent(this.folder.accounts).andThen(parse);
    if (read.isErr()) {
      this.unreadable = status(
        "DATA_LOSS",
        "ACCOUNTS_UNREADABLE",
        `${this.folder.accounts} is damaged, or from a newer version.`,
        {
          hint: "The owner's token still works. Restore the file from a backup, or delete it to start again, and restart.",
        },
      );
      this.log.error(this.unreadable);
    }
    this.changes.set(read.unwrapOr(NO_ENTRIES));
  }

  change(change: (entries: Entries) => Result<Entries, Status>): ResultAsync<Entries, Status> {
    const done = this.mutex.run(async () =>
      this.unreadable
        ? err(this.unreadable)
        : await change(this.entries)
            .asyncAndThrough((next) => writeWithSpare(this.folder.accounts, next))
            .andTee((next) => this.changes.set(next)),
    );
    return new ResultAsync(done);
  }
}
