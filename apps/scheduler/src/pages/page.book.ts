import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import * as z from "zod";
import { VegasMode } from "@glowsign/proto/reels";
import { RecordClient } from "@glowsign/rpc";
import { Log } from "@glowsign/service";
import { errAsync, type ResultAsync, type Status, status } from "@glowsign/status";
import { Changes } from "../conductor/changes.js";
import { DEFAULT_HOST_SETTINGS } from "../inventory/stock.js";
import type { Mode } from "../planning/situation.js";
import { RecordBook } from "../requests/record-book.js";

const MOST_PAGES = 50;

const pageSchema = z.object({
  name: z.string(),
  message: z
    .object({
      text: z.string(),
      color: z.string().optional(),
      icon: z.string().optional(),
      progress: z.number().optional(),
    })
    .optional(),
  sceneJson: z.string().optional(),
  durationMs: z.number().optional(),
  expiresEpochMs: z.number().optional(),
  requester: z.string(),
});

export type Page = z.output<typeof pageSchema>;

/** The pushed pages, in the order in which they first came. */
@Injectable()
export class PageBook implements OnModuleInit, OnModuleDestroy {
  private readonly book: RecordBook<Page>;

  constructor(
    store: RecordClient,
    private readonly changes: Changes,
    log: Log,
  ) {
    this.book = new RecordBook("pages", pageSchema, store, log);
  }

  get isLoaded(): boolean {
    return this.book.isLoaded;
  }

  onModuleInit(): void {
    this.load();
  }

  load(): void {
    void this.book.load().then(() => this.changes.announce());
  }

  onModuleDestroy(): void {
    this.book.close();
  }

  all(): Page[] {
    return this.book.all();
  }

  put(page: Page): ResultAsync<void, Status> {
    if (!this.book.get(page.name) && this.all().length >= MOST_PAGES) {
      const message = `There are ${MOST_PAGES} pushed pages already, which is the limit.`;
      return errAsync(
        status("RESOURCE_EXHAUSTED", "TOO_MANY_PAGES", message, { hint: "Remove one, or give pages a lifetime." }),
      );
    }
    return this.book.put(page.name, page).andTee(() => this.changes.announce());
  }

  remove(name: string): ResultAsync<void, Status> {
    if (!this.book.get(name))
      return errAsync(status("NOT_FOUND", "PAGE_UNKNOWN", `There is no pushed page called "${name}".`));
    return this.book.remove(name).andTee(() => this.changes.announce());
  }

  removeExpired(epochMs: number): void {
    const expired = this.all().filter(({ expiresEpochMs = Infinity }) => expiresEpochMs <= epochMs);
    for (const { name } of expired) this.book.discard(name);
    if (expired.length > 0) this.changes.announce();
  }
}

export function modeOfPage({ name, durationMs, expiresEpochMs = Infinity }: Page): Mode {
  return {
    name,
    instance: name,
    enabled: true,
    loading: false,
    trouble: "",
    host: DEFAULT_HOST_SETTINGS,
    // New content is new data, so a page that is pushed every few seconds still scrolls to its end.
    edition: "",
    vegasMode: VegasMode.FIXED,
    live: false,
    durationMs,
    expiresEpochMs,
  };
}
