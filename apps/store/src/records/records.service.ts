import { Injectable, type OnApplicationShutdown } from "@nestjs/common";
import { Clock, Log } from "@glowsign/service";
import { err, ok, type Result, type Status } from "@glowsign/status";
import { DataFolder } from "../disk/data-folder.js";
import { MEGABYTE } from "../disk/read-bounded.js";
import { Journal } from "./journal.js";
import { checkPut, writingTooFast } from "./record-limits.js";
import type { RecordSet } from "./record-set.js";
import { WriteAllowance } from "./write-allowance.js";

const MAX_LOADED_BYTES = 12 * MEGABYTE;
const MAX_LOADED_COLLECTIONS = 500;

/** Calls that share one write, and so one wait for the disk. */
interface Batch {
  readonly steps: ((journal: Journal) => void)[];
  readonly saved: Promise<Result<unknown, Status>>;
}

/** Runs each collection's calls in order, and answers them once what they saw or changed is on disk. */
@Injectable()
export class RecordsService implements OnApplicationShutdown {
  /** The collections at rest, the least recently used first. */
  private readonly loaded = new Map<string, Journal>();
  /** The newest batch of each busy collection. */
  private readonly batches = new Map<string, Batch>();
  private readonly begun = new WeakSet<Batch>();
  private readonly allowance: WriteAllowance;

  constructor(
    private readonly folder: DataFolder,
    private readonly log: Log,
    clock: Clock,
  ) {
    this.allowance = new WriteAllowance(clock);
  }

  read<T>(collection: string, pick: (records: RecordSet) => T): Promise<Result<T, Status>> {
    return this.inTurn(collection, ({ records }) => ok(pick(records)));
  }

  put(collection: string, key: string, json: string): Promise<Result<void, Status>> {
    return this.inTurn(collection, (journal) => {
      if (journal.records.get(key) === json) return ok();
      if (this.allowance.isSpent(collection)) return err(writingTooFast(collection));
      return checkPut(collection, journal.records, { key, json }).map(() => journal.change({ key, json }));
    });
  }

  /** Says whether the record existed. No limit stands in the way of making room. */
  delete(collection: string, key: string): Promise<Result<boolean, Status>> {
    return this.inTurn(collection, (journal) => {
      const existed = journal.records.get(key) !== undefined;
      if (existed) journal.change({ key });
      return ok(existed);
    });
  }

  /** Removes whole collections, and their files. */
  async erase(isChosen: (collection: string) => boolean): Promise<Result<void, Status>> {
    for (const collection of (await Journal.collectionsIn(this.folder.records)).filter(isChosen)) {
      const erased = await this.inTurn(collection, (journal) => {
        journal.erase();
        return ok();
      });
      if (erased.isErr()) return erased;
    }
    return ok();
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.allSettled([...this.batches.values()].map(({ saved }) => saved));
  }

  private async inTurn<T>(
    collection: string,
    step: (journal: Journal) => Result<T, Status>,
  ): Promise<Result<T, Status>> {
    const batch = this.waitingBatch(collection);
    const outcome = new Promise<Result<T, Status>>((resolve) => batch.steps.push((journal) => resolve(step(journal))));
    const saved = await batch.saved;
    return saved.isErr() ? err(saved.error) : outcome;
  }

  private waitingBatch(collection: string): Batch {
    const newest = this.batches.get(collection);
    if (newest && !this.begun.has(newest)) return newest;
    const batch: Batch = {
      steps: [],
      saved: Promise.allSettled([newest?.saved])
        .then(() => this.run(collection, batch))
        .finally(() => {
          if (this.batches.get(collection) === batch) this.batches.delete(collection);
        }),
    };
    this.batches.set(collection, batch);
    return batch;
  }

  /** The journal is kept only if it was saved, so that memory never says what the disk does not. */
  private async run(collection: string, batch: Batch): Promise<Result<unknown, Status>> {
    this.begun.add(batch);
    const held = this.loaded.get(collection);
    this.loaded.delete(collection);
    const opened = held ? ok(held) : await Journal.open(this.folder.records, collection, this.log);
    return opened.asyncAndThen((journal) => {
      for (const step of batch.steps) step(journal);
      return journal.save().map((writtenBytes) => {
        if (writtenBytes > 0) this.allowance.spend(collection, writtenBytes);
        this.keep(collection, journal);
      });
    });
  }

  private keep(collection: string, journal: Journal): void {
    this.loaded.set(collection, journal);
    let bytes = [...this.loaded.values()].reduce((sum, { liveBytes }) => sum + liveBytes, 0);
    for (const [name, { liveBytes }] of this.loaded) {
      if (bytes <= MAX_LOADED_BYTES && this.loaded.size <= MAX_LOADED_COLLECTIONS) break;
      this.loaded.delete(name);
      bytes -= liveBytes;
    }
  }
}
