import { Get, Query } from "@nestjs/common";
import * as z from "zod";
import type { AuditEntryReply, AuditReply } from "@glowsign/api";
import { isoTime } from "@glowsign/http";
import { ok, type ResultAsync, safeTryOn, type Status } from "@glowsign/status";
import { HubController } from "../hub.decorators.js";
import { matcherOf } from "../signs/search.js";
import { Database } from "../storage/database.js";
import { KEYS } from "../storage/layout.js";
import type { AuditEntry } from "./audit-entry.js";

const SEARCHED_AT_ONCE = 2000;

export const auditQuery = z.object({
  search: z.string().max(200).default("").describe("Words, each of which has to be somewhere in the entry."),
  before: z
    .string()
    .regex(/^[1-9]\d{0,14}-\d{1,9}$/, "It has to be an entry's id")
    .optional()
    .describe("The `next_before` of the page before."),
  limit: z.coerce.number().int().min(1).max(1000).default(100).describe("How many to give."),
});

@HubController("audit")
export class AuditController {
  constructor(private readonly database: Database) {}

  @Get()
  list(
    @Query({ schema: auditQuery }) { search, before, limit }: z.output<typeof auditQuery>,
  ): ResultAsync<AuditReply, Status> {
    const matches = matcherOf(search);
    const count = search === "" ? limit + 1 : SEARCHED_AT_ONCE;
    return safeTryOn(this, async function* () {
      const found: AuditEntryReply[] = [];
      for (let from = before, isMore = true; isMore && found.length <= limit;) {
        const page: AuditEntryReply[] = yield* this.page(from, count);
        found.push(...page.filter(({ actor, action, target, detail }) => matches(actor, action, target, detail)));
        [from, isMore] = [page.at(-1)?.id, page.length === count];
      }
      const entries = found.slice(0, limit);
      return ok({ entries, next_before: found.length > limit ? (entries.at(-1)?.id ?? null) : null });
    });
  }

  private page(before: string | undefined, count: number): ResultAsync<AuditEntryReply[], Status> {
    return this.database
      .ask((redis) => redis.xrevrange(KEYS.audit, before === undefined ? "+" : `(${before}`, "-", "COUNT", count))
      .map((rows) =>
        rows.map(([id, [, json = ""]]) => {
          const { epochMs, ...entry } = JSON.parse(json) as AuditEntry;
          return { id, time: isoTime(epochMs), ...entry };
        }),
      );
  }
}
