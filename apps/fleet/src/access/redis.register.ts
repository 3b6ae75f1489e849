import { Injectable, type OnModuleInit } from "@nestjs/common";
import { type Entries, NO_ENTRIES, Register } from "@glowsign/accounts";
import { StartRefused } from "@glowsign/service";
import { ok, type Result, type ResultAsync, type Status } from "@glowsign/status";
import { Database } from "../storage/database.js";
import { ACCOUNTS } from "../storage/layout.js";
import { News } from "../storage/news.js";

const FIELD = "register";

@Injectable()
export class RedisRegister extends Register implements OnModuleInit {
  /** A hub has no panel to show a code on. */
  readonly isUnclaimed = false;

  constructor(
    private readonly database: Database,
    private readonly news: News,
  ) {
    super();
  }

  async onModuleInit(): Promise<void> {
    // A reading that fails is made up for when Redis is back.
    for (const kind of ["accounts", "everything"] as const)
      this.news.on(kind, () => void this.read().unwrapOr(undefined));
    const read = await this.read();
    if (read.isErr()) throw new StartRefused(read.error);
  }

  change(changeOf: (entries: Entries) => Result<Entries, Status>): ResultAsync<Entries, Status> {
    return this.database
      .transact<this, Entries>(this, async function* (change) {
        const entries = yield* changeOf((yield* change.get(ACCOUNTS, FIELD)) ?? NO_ENTRIES);
        change.set(ACCOUNTS, FIELD, entries);
        change.announce({ kind: "accounts" });
        return ok(entries);
      })
      .andThrough(() => this.read());
  }

  private read(): ResultAsync<void, Status> {
    return this.database.get(ACCOUNTS, FIELD).map((entries) => this.changes.set(entries ?? NO_ENTRIES));
  }
}
