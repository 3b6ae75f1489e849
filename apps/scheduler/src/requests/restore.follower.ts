import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import { BackupClient, onRestore, type Watch } from "@glowsign/rpc";
import { History } from "../history/history.js";
import { PageBook } from "../pages/page.book.js";
import { TimedRequestBook } from "../timed-requests/timed-request.book.js";

/** A restore is the one time that the scheduler's records change without its doing. */
@Injectable()
export class RestoreFollower implements OnModuleInit, OnModuleDestroy {
  private watch: Watch | undefined;

  constructor(
    private readonly store: BackupClient,
    private readonly pages: PageBook,
    private readonly timedRequests: TimedRequestBook,
    private readonly history: History,
  ) {}

  onModuleInit(): void {
    this.watch = onRestore(this.store, () => {
      for (const book of [this.pages, this.timedRequests, this.history]) void book.load();
    });
  }

  onModuleDestroy(): void {
    this.watch?.stop();
  }
}
