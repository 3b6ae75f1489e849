import { setTimeout as sleep } from "node:timers/promises";
import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import * as z from "zod";
import type { HistoryEntry } from "@glowsign/proto/scheduling";
import { RecordClient } from "@glowsign/rpc";
import { type Cancel, Clock, Log } from "@glowsign/service";
import { RecordBook } from "../requests/record-book.js";

const MOST_ENTRIES = 100;
const LONGEST_SUBJECT = 80;
/** A request must not wait for the disk, nor a busy automation wear it out. */
const SAVE_AFTER_MS = 5 * 60_000;
const WAIT_AT_CLOSE_MS = 500;
const KEY = "entries";

const entriesSchema = z.array(
  z.object({ epochMs: z.number(), requester: z.string(), action: z.string(), subject: z.string() }),
);

/** Who asked for what. */
@Injectable()
export class History implements OnModuleInit, OnModuleDestroy {
  private readonly book: RecordBook<HistoryEntry[]>;
  private newestFirst: HistoryEntry[] = [];
  private cancelSave: Cancel | undefined;

  constructor(
    store: RecordClient,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    this.book = new RecordBook({ name: "history", schema: entriesSchema }, store, log);
  }

  get entries(): HistoryEntry[] {
    return this.newestFirst;
  }

  onModuleInit(): void {
    this.load();
  }

  /** What is added while it loads stays, as the newest. */
  load(): void {
    this.newestFirst = [];
    void this.book.load().then(() => {
      this.newestFirst = [...this.newestFirst, ...(this.book.get(KEY) ?? [])].slice(0, MOST_ENTRIES);
    });
  }

  add(requester: string, action: string, subject = ""): void {
    const entry = {
      epochMs: this.clock.epochMs(),
      requester,
      action,
      subject: Array.from(subject).slice(0, LONGEST_SUBJECT).join(""),
    };
    this.newestFirst = [entry, ...this.newestFirst].slice(0, MOST_ENTRIES);
    this.cancelSave ??= this.clock.after(SAVE_AFTER_MS, () => void this.save());
  }

  async onModuleDestroy(): Promise<void> {
    this.book.onModuleDestroy();
    if (this.cancelSave) await Promise.race([this.save(), sleep(WAIT_AT_CLOSE_MS, undefined, { ref: false })]);
  }

  private async save(): Promise<void> {
    this.cancelSave?.();
    this.cancelSave = undefined;
    if (!this.book.isLoaded) return;
    const saved = await this.book.put(KEY, this.newestFirst);
    if (saved.isErr()) this.log.warn(saved.error, { saving: "history" });
  }
}
