import { constants, open, readdir, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { readIfPresent, syncFolder, writeAtomically, writeFailure } from "@glowsign/files";
import type { Log } from "@glowsign/service";
import { errAsync, fromPromise, ok, okAsync, type ResultAsync, type Status, status } from "@glowsign/status";
import { PRIVATE_FILE } from "../disk/data-folder.js";
import {
  collectionIn,
  decodeJournal,
  encodeChanges,
  encodeHeader,
  JOURNAL_VERSION,
  journalName,
} from "./journal-format.js";
import { bytesOf, type Change, RecordSet } from "./record-set.js";

/** About what a record takes beyond its key and value, in the file and in memory. */
const OVERHEAD_BYTES = 64;
/** A journal is written afresh when it is this much larger than twice its records. */
const SLACK_BYTES = 8 * 1024;
const MOST_KEYS_NAMED = 10;

/** One collection, loaded. Its file grows by a line for each change, so a small put is a small write. */
export class Journal {
  readonly records = new RecordSet();
  private unsaved: Change[] = [];
  /** Of all the changes in the file, the outdated ones too. */
  private loggedBytes = 0;
  private canAppend = false;
  private isErased = false;

  private constructor(
    private readonly path: string,
    private readonly collection: string,
  ) {}

  static open(folder: string, collection: string, log: Log): ResultAsync<Journal, Status> {
    const journal = new Journal(join(folder, journalName(collection)), collection);
    return readIfPresent(journal.path)
      .andThen((bytes) => (bytes ? journal.load(bytes, log) : ok(undefined)))
      .map(() => journal);
  }

  /** The collections that have a file in this folder. */
  static async collectionsIn(folder: string): Promise<string[]> {
    const collections: string[] = [];
    for (const name of (await readdir(folder).catch(() => [])).filter((each) => each.endsWith(".journal"))) {
      const bytes = await readIfPresent(join(folder, name)).unwrapOr(undefined);
      const collection = bytes && collectionIn(bytes);
      if (collection !== undefined) collections.push(collection);
    }
    return collections;
  }

  private get damagedCopy(): string {
    return `${this.path}.damaged`;
  }

  get liveBytes(): number {
    return this.records.bytes + (this.records.count + 1) * OVERHEAD_BYTES;
  }

  /** Changes the records at once, and the file at the next `save`. */
  change(change: Change): void {
    this.replay(change);
    this.unsaved.push(change);
  }

  /** Unlike deleting each record, it leaves none of their values on the disk after the next `save`. */
  erase(): void {
    for (const { key } of this.records.list()) this.records.apply({ key });
    this.unsaved = [];
    this.isErased = true;
  }

  /** Gives the number of bytes written. After a failure the records are ahead of the file: open it again. */
  save(): ResultAsync<number, Status> {
    if (this.isErased) return this.removeFiles().andThen(() => this.save());
    const changes = this.unsaved;
    this.unsaved = [];
    if (changes.length === 0) return okAsync(0);
    if (!this.canAppend || this.loggedBytes > 2 * this.liveBytes + SLACK_BYTES) return this.rewrite();
    const lines = Buffer.from(encodeChanges(changes));
    // A rewrite mends a file that was removed, and otherwise says what is wrong with the disk.
    return fromPromise(append(this.path, lines), () => undefined)
      .map(() => lines.length)
      .orElse(() => this.rewrite());
  }

  private load(bytes: Buffer, log: Log): ResultAsync<unknown, Status> {
    const { version = JOURNAL_VERSION, changes, isDamaged, damagedKeys } = decodeJournal(bytes);
    if (version > JOURNAL_VERSION) {
      const message = `${this.path} was written by a newer release of Glowsign.`;
      return errAsync(status("FAILED_PRECONDITION", "RECORDS_TOO_NEW", message, { hint: "Update Glowsign." }));
    }
    for (const change of changes) this.replay(change);
    this.canAppend = !isDamaged;
    return isDamaged ? this.setAside(bytes, damagedKeys, log) : okAsync(undefined);
  }

  /** A disk that takes no writes does not keep the records that are left from being read. */
  private setAside(bytes: Buffer, damagedKeys: readonly string[], log: Log): ResultAsync<unknown, Status> {
    const keys = damagedKeys.slice(0, MOST_KEYS_NAMED).map((key) => `"${key}"`);
    const loss = keys.length > 0 ? `, and has lost a change to ${keys.join(", ")}` : "";
    const message = `The file of ${JSON.stringify(this.collection)} was damaged${loss}. Records that could be read: ${this.records.count}.`;
    const hint = `A power cut during a write does this, and so does a failing card. The file is set aside as ${this.damagedCopy}.`;
    log.error(status("DATA_LOSS", "RECORDS_DAMAGED", message, { hint }));
    return writeAtomically(this.damagedCopy, bytes, PRIVATE_FILE)
      .andThen(() => this.rewrite())
      .orTee((failure) => log.warn(failure))
      .orElse(() => ok());
  }

  private removeFiles(): ResultAsync<void, Status> {
    const removal = Promise.all([this.path, this.damagedCopy].map((path) => rm(path, { force: true })));
    return fromPromise(removal, (cause) => writeFailure(this.path, cause)).map(() => {
      this.isErased = this.canAppend = false;
      return syncFolder(dirname(this.path));
    });
  }

  private replay(change: Change): void {
    this.records.apply(change);
    this.loggedBytes += bytesOf(change) + OVERHEAD_BYTES;
  }

  private rewrite(): ResultAsync<number, Status> {
    const content = Buffer.from(encodeHeader(this.collection) + encodeChanges(this.records.list()));
    return writeAtomically(this.path, content, PRIVATE_FILE).map(() => {
      this.loggedBytes = this.liveBytes;
      this.canAppend = true;
      return content.length;
    });
  }
}

async function append(path: string, lines: Buffer): Promise<void> {
  const file = await open(path, constants.O_WRONLY | constants.O_APPEND);
  try {
    const { size } = await file.stat();
    try {
      await file.appendFile(lines);
      await file.datasync();
    } catch (error) {
      await file.truncate(size);
      throw error;
    }
  } finally {
    await file.close();
  }
}
