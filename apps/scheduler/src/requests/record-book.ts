import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import type { RecordClient } from "@glowsign/rpc";
import type { Log } from "@glowsign/service";
import { fromThrowable, type ResultAsync, type Status, status } from "@glowsign/status";

const FORMAT_VERSION = 1;
const RETRY_MS = 250;

/** One of the store's collections, with a copy in memory. The scheduler alone writes to it. */
export class RecordBook<T> {
  private readonly values = new Map<string, T>();
  private readonly life = new AbortController();
  private readonly stored: z.ZodType<{ value: T }>;
  private hasLoaded = false;

  constructor(
    private readonly collection: string,
    schema: z.ZodType<T>,
    private readonly store: RecordClient,
    private readonly log: Log,
  ) {
    this.stored = z.object({ version: z.literal(FORMAT_VERSION), value: schema });
  }

  get isLoaded(): boolean {
    return this.hasLoaded;
  }

  /** Replaces the copy in memory. It waits for the store for as long as it takes. */
  async load(): Promise<void> {
    const { collection } = this;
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
      return;
    }
  }

  close(): void {
    this.life.abort();
  }

  get(key: string): T | undefined {
    return this.values.get(key);
  }

  all(): T[] {
    return [...this.values.values()];
  }

  put(key: string, value: T): ResultAsync<void, Status> {
    const json = JSON.stringify({ version: FORMAT_VERSION, value });
    return this.store.putRecord({ collection: this.collection, key, json }).map(() => void this.values.set(key, value));
  }

  remove(key: string): ResultAsync<void, Status> {
    return this.store.deleteRecord({ collection: this.collection, key }).map(() => void this.values.delete(key));
  }

  /** For one that has run out. If the store misses this, it is found to have run out again after the next start. */
  discard(key: string): void {
    this.values.delete(key);
    void this.store.deleteRecord({ collection: this.collection, key }).match(
      () => undefined,
      (failure) => this.log.debug(failure),
    );
  }

  private take(key: string, json: string): void {
    const parsed = fromThrowable(() => this.stored.parse(JSON.parse(json)).value)();
    if (parsed.isOk()) {
      this.values.set(key, parsed.value);
    } else {
      const message = `"${key}" in ${this.collection} is damaged or from a newer version, and is left as it is.`;
      this.log.warn(status("DATA_LOSS", "RECORD_UNREADABLE", message));
    }
  }
}
