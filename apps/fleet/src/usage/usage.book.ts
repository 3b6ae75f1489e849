import { Injectable } from "@nestjs/common";
import type { Usage } from "@glowsign/fleet-link";
import { ok, type ResultAsync, safeTryOn, type Status } from "@glowsign/status";
import type { Fleet } from "../signs/fleet.js";
import { Database } from "../storage/database.js";
import { REVOKED, usageOn } from "../storage/layout.js";
import { isKept, keptForMs, secondsByMode, withUsage } from "./day-totals.js";

export interface UsageRow {
  readonly signId: string;
  readonly name: string;
  readonly group: string;
  readonly mode: string;
  readonly seconds: number;
}

export interface UsageFilter {
  readonly group?: string;
  readonly sign?: string;
}

/** Hours on screen, by day, sign and mode. */
@Injectable()
export class UsageBook {
  constructor(private readonly database: Database) {}

  add(signId: string, usage: Usage): ResultAsync<void, Status> {
    return this.database.transact(this, async function* (change) {
      if (!isKept(usage.day, change.nowEpochMs)) return ok();
      const table = usageOn(usage.day);
      change.set(table, signId, withUsage((yield* change.get(table, signId)) ?? [], usage));
      change.run("PEXPIRE", table.key, keptForMs(usage.day, change.nowEpochMs));
      return ok();
    });
  }

  /** A sign counts for the group that it is in now, or was in when it was removed. */
  rowsOn(day: string, { signs }: Fleet, filter: UsageFilter): ResultAsync<UsageRow[], Status> {
    return safeTryOn(this, async function* () {
      const totals =
        filter.sign === undefined
          ? yield* this.database.all(usageOn(day))
          : new Map([[filter.sign, (yield* this.database.get(usageOn(day), filter.sign)) ?? []]]);
      const goneIds = [...totals.keys()].filter((id) => !signs.has(id));
      const gone = yield* this.database.some(REVOKED, goneIds);
      const holders = [
        ...[...signs.values()].map(({ sign, name }) => ({ signId: sign.id, name, group: sign.group })),
        ...goneIds.map((signId, index) => ({ signId, name: signId, group: "", ...gone[index] })),
      ];
      return ok(
        holders
          .filter(({ signId, group }) => totals.has(signId) && (filter.group === undefined || group === filter.group))
          .flatMap((holder) =>
            [...secondsByMode(totals.get(holder.signId) ?? [])].map(([mode, seconds]) => ({
              ...holder,
              mode,
              seconds,
            })),
          ),
      );
    });
  }
}
