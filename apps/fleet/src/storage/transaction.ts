import type { ResultAsync, Status } from "@glowsign/status";
import type { AuditEntry } from "../audit/audit-entry.js";
import type { Database } from "./database.js";
import { KEYS, type Table } from "./layout.js";
import type { NewsItem } from "./news.js";

const AUDIT_ENTRIES_KEPT = 100_000;

/** Runs the commands, all or none, if every condition holds. It answers 1 if it did. */
export const COMMIT_SCRIPT = `
local change = cjson.decode(ARGV[1])
for _, each in ipairs(change.expected) do
  if (redis.call("HGET", each[1], each[2]) or "") ~= each[3] then return 0 end
end
for _, each in ipairs(change.positive) do
  if tonumber(redis.call("HGET", each[1], each[2]) or "0") <= 0 then return 0 end
end
for _, command in ipairs(change.commands) do redis.call(unpack(command)) end
for _, id in ipairs(change.touched) do
  redis.call("ZADD", "${KEYS.changes}", redis.call("INCR", "${KEYS.sequence}"), id)
end
return 1`;

/** A change to the hub's state. It is made only if all that was read through it is still as it was read. */
export class Transaction {
  readonly change = {
    expected: [] as string[][],
    positive: [] as string[][],
    commands: [] as string[][],
    touched: [] as string[],
  };

  constructor(
    private readonly database: Database,
    readonly nowEpochMs: number,
  ) {}

  /** It does not see this transaction's own writes. */
  get<T>({ key }: Table<T>, field: string): ResultAsync<T | undefined, Status> {
    return this.database
      .ask((redis) => redis.hget(key, field))
      .map((json) => {
        this.change.expected.push([key, field, json ?? ""]);
        return json === null ? undefined : (JSON.parse(json) as T);
      });
  }

  /** As `get`, for a value that the caller knows without reading it. */
  expect<T>({ key }: Table<T>, field: string, value: T | undefined): void {
    this.change.expected.push([key, field, value === undefined ? "" : JSON.stringify(value)]);
  }

  /** For a count that many change at once, and whose exact value does not matter. */
  expectAboveZero({ key }: Table<number>, field: string): void {
    this.change.positive.push([key, field]);
  }

  add({ key }: Table<number>, field: string, amount: number): void {
    this.run("HINCRBY", key, field, amount);
  }

  set<T>({ key }: Table<T>, field: string, value: NoInfer<T>): void {
    this.run("HSET", key, field, JSON.stringify(value));
  }

  delete({ key }: Table<unknown>, field: string): void {
    this.run("HDEL", key, field);
  }

  run(...command: readonly (string | number)[]): void {
    this.change.commands.push(command.map(String));
  }

  /** Call it when a sign's record or status changes, so that every replica's roster reads them again. */
  touch(signId: string): void {
    this.change.touched.push(signId);
  }

  announce(item: NewsItem): void {
    this.run("PUBLISH", this.database.channel("news"), JSON.stringify(item));
  }

  audit(entry: Omit<AuditEntry, "epochMs">): void {
    const json = JSON.stringify({ ...entry, epochMs: this.nowEpochMs } satisfies AuditEntry);
    this.run("XADD", KEYS.audit, "MAXLEN", "~", AUDIT_ENTRIES_KEPT, "*", "entry", json);
  }
}
