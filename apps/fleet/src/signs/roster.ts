import { Injectable } from "@nestjs/common";
import { contentHash } from "@glowsign/files";
import { ok, type Result, ResultAsync, safeTryOn, type Status } from "@glowsign/status";
import { Database } from "../storage/database.js";
import { GROUPS, KEYS, reachedIn, SIGNS, STATUSES } from "../storage/layout.js";
import { News } from "../storage/news.js";
import { pairsOf } from "../storage/redis-connection.js";
import { Replicas } from "../storage/replicas.js";
import { type Fleet, fleetOf, type RosterEntry } from "./fleet.js";
import { nameOf } from "./sign.js";

const READ_AT_ONCE = 2000;
const BY_NAME = new Intl.Collator("en", { numeric: true });

/**
 * A copy of every sign's records, for searching and counting. Each reading first fetches the signs that have changed
 * since the last one, so it is as fresh as Redis on every replica, and costs nothing while nobody asks.
 */
@Injectable()
export class Roster {
  private entries = new Map<string, RosterEntry>();
  private isSorted = true;
  private sequence = "0";
  private fleet: Fleet | undefined;
  private mustStartAfresh = false;
  private current: Promise<unknown> = Promise.resolve();
  private next: Promise<Result<Fleet, Status>> | undefined;

  constructor(
    private readonly database: Database,
    private readonly replicas: Replicas,
    news: News,
  ) {
    news.on("everything", () => (this.mustStartAfresh = true));
  }

  /** Those who ask during a reading share the next, since the one under way may have missed their own change. */
  read(): ResultAsync<Fleet, Status> {
    this.next ??= this.current.then(() => {
      this.next = undefined;
      return this.refresh();
    });
    this.current = this.next.catch(() => undefined);
    return new ResultAsync(this.next);
  }

  private refresh(): ResultAsync<Fleet, Status> {
    if (this.mustStartAfresh)
      [this.entries, this.sequence, this.fleet] = [new Map<string, RosterEntry>(), "0", undefined];
    this.mustStartAfresh = false;
    return safeTryOn(this, async function* () {
      for (let isMore = true; isMore;) isMore = yield* this.readChanges();
      const groups = yield* this.database.all(GROUPS);
      const replicas = yield* this.replicas.standings();
      const alive = [...replicas].filter(([, { isAlive }]) => isAlive).map(([id]) => id);
      const stamp = contentHash(JSON.stringify([this.sequence, alive.sort(), [...groups.values()]])).slice(0, 16);
      if (this.fleet?.stamp === stamp) return ok(this.fleet);

      const reached = new Map<string, ReadonlyMap<string, readonly string[]>>();
      for (const { name, rollout } of groups.values())
        if (rollout?.candidate) reached.set(name, yield* this.database.all(reachedIn(name)));
      return ok((this.fleet = fleetOf(stamp, this.sorted(), { groups, reached, replicas })));
    });
  }

  /** True if there may be more. */
  private readChanges(): ResultAsync<boolean, Status> {
    const { database } = this;
    return safeTryOn(this, async function* () {
      const changes = pairsOf(
        yield* database.ask((redis) =>
          redis.zrangebyscore(KEYS.changes, `(${this.sequence}`, "+inf", "WITHSCORES", "LIMIT", 0, READ_AT_ONCE),
        ),
      );
      const ids = changes.map(([id]) => id);
      const [signs, statuses] = yield* ResultAsync.combine([database.some(SIGNS, ids), database.some(STATUSES, ids)]);
      for (const [index, id] of ids.entries()) {
        const [sign, before] = [signs[index], this.entries.get(id)?.sign];
        if (sign && (!before || nameOf(before) !== nameOf(sign))) this.isSorted = false;
        if (sign) this.entries.set(id, { sign, status: statuses[index] });
        else this.entries.delete(id);
      }
      this.sequence = changes.at(-1)?.[1] ?? this.sequence;
      return ok(changes.length === READ_AT_ONCE);
    });
  }

  private sorted(): Iterable<RosterEntry> {
    if (!this.isSorted) {
      this.entries = new Map(
        [...this.entries].sort(
          ([aId, a], [bId, b]) => BY_NAME.compare(nameOf(a.sign), nameOf(b.sign)) || (aId < bId ? -1 : 1),
        ),
      );
    }
    this.isSorted = true;
    return this.entries.values();
  }
}
