import type { Redis } from "ioredis";
import type { Err } from "neverthrow";
import type { Clock } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import { PREFIX, type Table } from "./layout.js";
import { answerOf, connectTo, FAIL_FAST, type RedisPlace } from "./redis-connection.js";
import { COMMIT_SCRIPT, Transaction } from "./transaction.js";

const MOST_ATTEMPTS = 20;

type Body<Self, T> = (this: Self, change: Transaction) => AsyncGenerator<Err<never, Status>, Result<T, Status>>;

/**
 * The hub's state. All of a replica's commands share one connection, and those of one turn of the event loop travel
 * together, so that a thousand signs' changes cost Redis one write to its disk.
 */
export class Database {
  readonly connection: Redis;

  constructor(
    place: RedisPlace,
    private readonly clock: Clock,
  ) {
    const scripts = { commit: { lua: COMMIT_SCRIPT, numberOfKeys: 0 } };
    this.connection = connectTo(place, { ...FAIL_FAST, enableAutoPipelining: true, scripts });
  }

  ask<T>(send: (redis: Redis) => Promise<T>): ResultAsync<T, Status> {
    return answerOf(send(this.connection));
  }

  get<T>({ key }: Table<T>, field: string): ResultAsync<T | undefined, Status> {
    return this.ask((redis) => redis.hget(key, field)).map(parse<T>);
  }

  some<T>({ key }: Table<T>, fields: readonly string[]): ResultAsync<(T | undefined)[], Status> {
    return this.ask(async (redis) => (fields.length > 0 ? redis.hmget(key, [...fields] as never) : [])).map((values) =>
      values.map(parse<T>),
    );
  }

  all<T>({ key }: Table<T>): ResultAsync<Map<string, T>, Status> {
    return this.ask((redis) => redis.hgetall(key)).map(
      (fields) => new Map(Object.entries(fields).map(([field, json]) => [field, JSON.parse(json) as T])),
    );
  }

  /** The answers to commands that run with no other between them. */
  atOnce(commands: readonly (readonly string[])[]): ResultAsync<unknown[], Status> {
    return this.ask(async (redis) => {
      const answers = (await redis.multi(commands as string[][]).exec()) ?? [];
      const failure = answers.find(([error]) => error)?.[0];
      if (failure) throw failure;
      return answers.map(([, answer]) => answer);
    });
  }

  /** Commits what `body` does, unless it fails. If another change came between, `body` runs again. */
  transact<Self, T>(self: Self, body: Body<Self, NoInfer<T>>): ResultAsync<T, Status> {
    const attempt = async (): Promise<Result<T, Status>> => {
      for (let attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
        const change = new Transaction(this, this.clock.epochMs());
        const outcome = await safeTry(() => body.call(self, change));
        const isMade = outcome.isOk() ? await this.commit(change) : ok(true);
        if (isMade.isErr()) return err(isMade.error);
        if (isMade.value) return outcome;
      }
      const hint = "Nothing was changed. Try again.";
      return err(status("ABORTED", "TOO_MANY_CHANGES", "Too many others are changing the same thing.", { hint }));
    };
    return new ResultAsync(attempt());
  }

  /** For a change that reads nothing. False if something was not as it expected. */
  write(fill: (change: Transaction) => void): ResultAsync<boolean, Status> {
    const change = new Transaction(this, this.clock.epochMs());
    fill(change);
    return this.commit(change);
  }

  /** Channels are common to all of a Redis's databases, so their names keep two hubs in one Redis apart. */
  channel(name: string): string {
    return `${PREFIX}:${this.connection.options.db ?? 0}:${name}`;
  }

  private commit({ change }: Transaction): ResultAsync<boolean, Status> {
    return this.ask(async (redis) => {
      if (change.commands.length === 0) return true;
      return (await (redis as Redis & { commit(json: string): Promise<number> }).commit(JSON.stringify(change))) === 1;
    });
  }
}

// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the table says what it holds
function parse<T>(json: string | null): T | undefined {
  return json === null ? undefined : (JSON.parse(json) as T);
}
