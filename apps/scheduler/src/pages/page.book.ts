import { Injectable } from "@nestjs/common";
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
export class PageBook extends RecordBook<Page> {
  /** For a page that was pushed since the start: the difference between the two clocks that its expiry goes by. */
  private readonly offsetsMs = new WeakMap<Page, number>();

  constructor(store: RecordClient, changes: Changes, log: Log) {
    const limit = { most: MOST_PAGES, refusal: tooManyPages };
    super({ name: "pages", schema: pageSchema, limit, onChange: () => changes.announce() }, store, log);
  }

  push(page: Page, epochOffsetMs: number): ResultAsync<void, Status> {
    this.offsetsMs.set(page, epochOffsetMs);
    return this.put(page.name, page);
  }

  withdraw(name: string): ResultAsync<void, Status> {
    return this.get(name)
      ? this.remove(name)
      : errAsync(status("NOT_FOUND", "PAGE_UNKNOWN", `There is no pushed page called "${name}".`));
  }

  /** When the date is set, a page keeps the life that it had left. Of an earlier run's, only the date is known. */
  redate(epochOffsetMs: number): void {
    for (const page of this.all()) {
      const jumpMs = epochOffsetMs - (this.offsetsMs.get(page) ?? epochOffsetMs);
      if (jumpMs === 0 || page.expiresEpochMs === undefined) continue;
      const redated = { ...page, expiresEpochMs: page.expiresEpochMs + jumpMs };
      this.offsetsMs.set(redated, epochOffsetMs);
      this.amend(page.name, redated);
    }
  }

  removeExpired(epochMs: number): void {
    for (const { name, expiresEpochMs = Infinity } of this.all()) if (expiresEpochMs <= epochMs) this.amend(name);
  }
}

function tooManyPages(): Status {
  const message = `There are ${MOST_PAGES} pushed pages already, which is the limit.`;
  return status("RESOURCE_EXHAUSTED", "TOO_MANY_PAGES", message, { hint: "Remove one, or give pages a lifetime." });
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
