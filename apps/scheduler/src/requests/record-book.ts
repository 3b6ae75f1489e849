import { setTimeout as sleep } from "node:timers/promises";
import type { OnModuleDestroy, OnModuleInit } from "@nestjs/common";
import * as z from "zod";
import type { CallOptions, RecordClient } from "@glowsign/rpc";
import type { Log } from "@glowsign/service";
import { err, fromThrowable, type Result, ResultAsync, type Status, status } from "@glowsign/status";

const FORMAT_VERSION = 1;
const RETRY_MS = 250;
const WRITE_DEADLINE_MS = 5000;

export interface Collection<T> {
  readonly name: string;
  readonly schema: z.ZodType<T>;
  readonly limit?: { readonly most: number; readonly refusal: () => Status };
  /** Called when it has loaded, and after each change. */
  readonly onChange?: () => void;
}

/** One of the store's collections, with a copy in memory. The scheduler alone writes to it, a change at a time. */
export class RecordBook<T> implements OnModuleInit, OnModuleDestroy {
  private readonly values = new Map<string, T>();
  private readonly life = new AbortController();
  private readonly stored: z.ZodType<{ value: T }>;
  private hasLoaded = false;
  private writing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly collection: Collection<T>,
    private readonly store: RecordClient,
    private readonly log: Log,
  ) {
    this.stored = z.object({ version: z.literal(FORMAT_VERSION), value: collection.schema });
  }

  get isLoaded(): boolean {
    return this.hasLoaded;
  }

  /** Replaces the copy in memory. It waits for the store for as long as it takes. */
  async load(): Promise<void> {
    const collection = this.collection.name;
    const { signal } = this.life;
    while (!signal.aborted) {
      const listed = await this.store.listRecords({ collection }, { signal });
      if (listed.isErr() && ["SERVICE_UNAVAILABLE", "CALL_CANCELLED", "CALL_FAILED"].includes(listed.error.reason)) {
        await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
        continue;
      }
      // A collection that the store cannot read must not keep the sign from playing.
      if (listed.isErr()) this.log.error(listed.error, { collection });
      this.values.clear();
      for (const { key, json } of listed.unwrapOr({ records: [] }).records) this.take(key, json);
      this.hasLoaded = true;
      this.collection.onChange?.();
      return;
    }
  }

  onModuleInit(): void {
    void this.load();
  }

  onModuleDestroy(): void {
    this.life.abort();
  }

  get(key: string): T | undefined {
    return this.values.get(key);
  }

  all(): T[] {
    return [...this.values.values()];
  }

  /** It takes effect once the store has it. */
  put(key: string, value: T): ResultAsync<void, Status> {
    const { limit } = this.collection;
    return this.inTurn((options) =>
      limit && !this.values.has(key) && this.values.size >= limit.most
        ? err(limit.refusal())
        : this.write(key, value, options).map(() => this.hold(key, value)),
    );
  }

  remove(key: string): ResultAsync<void, Status> {
    return this.inTurn((options) => this.write(key, undefined, options).map(() => this.hold(key, undefined)));
  }

  /** For a change that time has brought about, which cannot wait for the store. With no value, the record goes. */
  protected amend(key: string, value?: T): void {
    this.hold(key, value);
    // A `put` that is under way may replace it, and must not be undone.
    void this.inTurn((options) => this.write(key, this.values.get(key), options)).match(
      () => undefined,
      (failure) => this.log.debug(failure),
    );
  }

  /** The wait counts against the deadline, so that changes do not pile up while the store is away. */
  private inTurn(
    change: (options: CallOptions) => Result<void, Status> | ResultAsync<void, Status>,
  ): ResultAsync<void, Status> {
    const untilMs = performance.now() + WRITE_DEADLINE_MS;
    const done = this.writing.then(async () => await change({ deadlineMs: untilMs - performance.now() }));
    this.writing = done;
    return new ResultAsync(done);
  }

  private write(key: string, value: T | undefined, options: CallOptions): ResultAsync<void, Status> {
    const record = { collection: this.collection.name, key };
    const written: ResultAsync<unknown, Status> =
      value === undefined
        ? this.store.deleteRecord(record, options)
        : this.store.putRecord({ ...record, json: JSON.stringify({ version: FORMAT_VERSION, value }) }, options);
    return written.map(() => undefined);
  }

  private hold(key: string, value: T | undefined): void {
    if (value === undefined) this.values.delete(key);
    else this.values.set(key, value);
    this.collection.onChange?.();
  }

  private take(key: string, json: string): void {
    const parsed = fromThrowable(() => this.stored.parse(JSON.parse(json)).value)();
    if (parsed.isOk()) {
      this.values.set(key, parsed.value);
    } else {
      const message = `"${key}" in ${this.collection.name} is damaged or from a newer version, and is left as it is.`;
      this.log.warn(status("DATA_LOSS", "RECORD_UNREADABLE", message));
    }
  }
}
