import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { Injectable } from "@nestjs/common";
import type { HubBackupReply } from "@glowsign/api";
import { packageFacts } from "@glowsign/files";
import { isoTime } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { ok, type ResultAsync, safeTryOn, type Status } from "@glowsign/status";
import { Database } from "../storage/database.js";
import * as layout from "../storage/layout.js";
import { checkFormat } from "../storage/open-storage.js";
import type { Transaction } from "../storage/transaction.js";
import { isKept, keptDays, keptForMs } from "../usage/day-totals.js";
import { seal, unseal } from "./seal.js";

const { ACCOUNTS, ENROLMENTS, GROUPS, KEYS, REVISIONS, REVOKED, ROLLOUTS, SIGNS, STATUSES, USES_LEFT } = layout;
const REPLACED = [ACCOUNTS, ENROLMENTS, USES_LEFT, SIGNS, GROUPS, REVISIONS, ROLLOUTS];

/** A hash, as Redis has it. */
type Fields = Readonly<Record<string, string>>;
type AuditRow = readonly [id: string, fields: readonly string[]];

/** A backup's first part. Each later one is a `UsageDay`. */
interface Snapshot {
  readonly format: number;
  readonly version: string;
  readonly epochMs: number;
  /** By key. */
  readonly tables: Readonly<Record<string, Fields>>;
  readonly audit: readonly AuditRow[];
}

interface UsageDay {
  readonly day: string;
  readonly totals: Fields;
}

/** All that the signs will not tell again by themselves, but for commands and the owner's token. */
@Injectable()
export class Backups {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  make(passphrase: string, actor: string): ResultAsync<Buffer, Status> {
    const { database } = this;
    return safeTryOn(this, async function* () {
      yield* database.write((change) => change.audit({ actor, action: "backup.export", target: "all", detail: "" }));
      const staged = [...(yield* database.all(GROUPS)).values()].filter(({ rollout }) => rollout?.candidate);
      const keys = [...REPLACED, REVOKED, ...staged.map(({ name }) => layout.reachedIn(name))].map(({ key }) => key);
      const hashes = (yield* database.atOnce(keys.map((key) => ["hgetall", key]))) as Fields[];
      const epochMs = this.clock.epochMs();
      const tables = Object.fromEntries(keys.map((key, index) => [key, hashes[index] ?? {}]));
      const audit = yield* this.readAudit();
      const parts = [
        await pack({ format: layout.FORMAT_VERSION, version: packageFacts.version, epochMs, tables, audit }),
      ];
      for (const day of keptDays(epochMs)) {
        const totals = yield* database.ask((redis) => redis.hgetall(layout.usageOn(day).key));
        if (Object.keys(totals).length > 0) parts.push(await pack({ day, totals }));
      }
      return ok(await seal(Buffer.concat(parts), passphrase));
    });
  }

  /** The state changes in one step. What only grows is added to what the hub has: revocations, the trail and hours. */
  restore(file: Buffer, passphrase: string, actor: string): ResultAsync<HubBackupReply, Status> {
    return safeTryOn(this, async function* () {
      const [first = Buffer.alloc(0), ...days] = partsOf(yield* await unseal(file, passphrase));
      const snapshot = (await unpack(first)) as Snapshot;
      yield* checkFormat(snapshot.format, "The backup");
      const signs = yield* this.replaceState(snapshot, actor);
      for (const part of days) yield* this.addUsage((await unpack(part)) as UsageDay);
      const groups = Object.keys(snapshot.tables[GROUPS.key] ?? {}).length;
      return ok({ made_at: isoTime(snapshot.epochMs), version: snapshot.version, signs, groups });
    });
  }

  /** Gives the number of signs. */
  private replaceState({ tables, audit, epochMs }: Snapshot, actor: string): ResultAsync<number, Status> {
    const { database } = this;
    return database.transact(this, async function* (change) {
      const fieldsOf = ({ key }: layout.Table<unknown>): ResultAsync<string[], Status> =>
        database.ask((redis) => redis.hkeys(key));
      const reached = (yield* fieldsOf(GROUPS)).map(layout.reachedIn);
      for (const { key } of [...REPLACED, ...reached]) change.run("DEL", key);
      for (const [key, fields] of Object.entries(tables))
        for (const [field, json] of Object.entries(fields)) change.run("HSET", key, field, json);

      const signIds = new Set(Object.keys(tables[SIGNS.key] ?? {}));
      for (const id of yield* fieldsOf(REVOKED)) if (signIds.delete(id)) change.delete(SIGNS, id);
      for (const id of new Set([...signIds, ...(yield* fieldsOf(SIGNS))])) {
        if (!signIds.has(id)) change.delete(STATUSES, id);
        change.touch(id);
      }
      mergeAudit(change, yield* this.readAudit(), audit);
      change.audit({ actor, action: "backup.restore", target: "all", detail: `made at ${isoTime(epochMs)}` });
      change.announce({ kind: "everything" });
      return ok(signIds.size);
    });
  }

  private addUsage({ day, totals }: UsageDay): ResultAsync<unknown, Status> {
    const { key } = layout.usageOn(day);
    return this.database.write((change) => {
      if (!isKept(day, change.nowEpochMs)) return;
      for (const [signId, json] of Object.entries(totals)) change.run("HSETNX", key, signId, json);
      change.run("PEXPIRE", key, keptForMs(day, change.nowEpochMs));
    });
  }

  private readAudit(): ResultAsync<AuditRow[], Status> {
    return this.database.ask((redis) => redis.xrange(KEYS.audit, "-", "+"));
  }
}

/** A stream can only be added to at its end, so it is written anew if the backup has entries that it lacks. */
function mergeAudit(change: Transaction, present: readonly AuditRow[], restored: readonly AuditRow[]): void {
  const rows = new Map([...restored, ...present]);
  if (rows.size === present.length) return;
  change.run("DEL", KEYS.audit);
  const byId = new Intl.Collator("en", { numeric: true });
  for (const [id, fields] of [...rows].sort(([a], [b]) => byId.compare(a, b)))
    change.run("XADD", KEYS.audit, id, ...fields);
}

/** Each part is compressed by itself and follows its length, so that only one is ever unpacked at a time. */
async function pack(part: Snapshot | UsageDay): Promise<Buffer> {
  const packed = await promisify(gzip)(JSON.stringify(part));
  const length = Buffer.alloc(4);
  length.writeUInt32BE(packed.length);
  return Buffer.concat([length, packed]);
}

async function unpack(part: Buffer): Promise<unknown> {
  return JSON.parse((await promisify(gunzip)(part)).toString());
}

function* partsOf(content: Buffer): Generator<Buffer> {
  for (let at = 0; at < content.length; at += 4 + content.readUInt32BE(at))
    yield content.subarray(at + 4, at + 4 + content.readUInt32BE(at));
}
