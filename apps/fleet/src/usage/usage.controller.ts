import { Readable } from "node:stream";
import { Get, Query, StreamableFile } from "@nestjs/common";
import * as z from "zod";
import type { UsageReply } from "@glowsign/api";
import { Refusal } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { err, ok, type ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { HubController } from "../hub.decorators.js";
import type { Fleet } from "../signs/fleet.js";
import { Roster } from "../signs/roster.js";
import { csvLine } from "./csv.js";
import { DAY_MS, dayOf, keptDays } from "./day-totals.js";
import { UsageBook } from "./usage.book.js";

const DEFAULT_DAYS = 30;
/** Without it, a spreadsheet may not read the file as UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

const usageQuery = z.object({
  from: z.iso
    .date()
    .optional()
    .describe(`The first day, such as 2026-03-02. By default, ${DEFAULT_DAYS} days before \`to\`.`),
  to: z.iso.date().optional().describe("The last day. By default, the latest that any sign has reached."),
  group: z.string().optional().describe("Only this group's signs."),
  sign: z.string().optional().describe("Only the sign with this id."),
});
type UsageQuery = z.output<typeof usageQuery>;

interface Period {
  readonly from: string;
  readonly to: string;
  readonly days: readonly string[];
  readonly fleet: Fleet;
}

@HubController()
export class UsageController {
  constructor(
    private readonly book: UsageBook,
    private readonly roster: Roster,
    private readonly clock: Clock,
  ) {}

  @Get("usage")
  summary(@Query({ schema: usageQuery }) query: UsageQuery): ResultAsync<UsageReply, Status> {
    return safeTryOn(this, async function* () {
      const { from, to, days, fleet } = yield* this.periodOf(query);
      const sums = new Map<string, { seconds: number; signs: Set<string> }>();
      for (const day of days) {
        for (const { mode, seconds, signId } of yield* this.book.rowsOn(day, fleet, query)) {
          const sum = sums.get(mode) ?? { seconds: 0, signs: new Set() };
          sums.set(mode, { seconds: sum.seconds + seconds, signs: sum.signs.add(signId) });
        }
      }
      const modes = [...sums].map(([mode, { seconds, signs }]) => ({
        mode,
        hours: hoursOf(seconds),
        signs: signs.size,
      }));
      return ok({ from, to, modes: modes.sort((a, b) => b.hours - a.hours) });
    });
  }

  @Get("usage.csv")
  csv(@Query({ schema: usageQuery }) query: UsageQuery): ResultAsync<StreamableFile, Status> {
    return this.periodOf(query).map(
      (period) =>
        new StreamableFile(Readable.from(this.csvParts(period, query), { objectMode: false }), {
          type: "text/csv; charset=utf-8",
          disposition: `attachment; filename="hours-${period.from}-to-${period.to}.csv"`,
        }),
    );
  }

  /** A day at a time, so that a quarter of a large fleet is never in memory at once. */
  private async *csvParts({ days, fleet }: Period, query: UsageQuery): AsyncGenerator<string, void> {
    yield BYTE_ORDER_MARK + csvLine(["day", "sign_id", "sign", "group", "mode", "hours"]);
    for (const day of days) {
      const rows = await this.book.rowsOn(day, fleet, query);
      // Once the reply has begun, a failure can only break it off.
      if (rows.isErr()) throw new Refusal(rows.error);
      yield rows.value
        .map((row) => csvLine([day, row.signId, row.name, row.group, row.mode, hoursOf(row.seconds)]))
        .join("");
    }
  }

  private periodOf(query: UsageQuery): ResultAsync<Period, Status> {
    const nowEpochMs = this.clock.epochMs();
    // No time zone is more than 14 hours ahead.
    const to = query.to ?? dayOf(nowEpochMs + 14 * 3_600_000);
    const from = query.from ?? dayOf(Date.parse(to) - DEFAULT_DAYS * DAY_MS);
    const days = keptDays(nowEpochMs).filter((day) => day >= from && day <= to);
    return this.roster
      .read()
      .andThen((fleet) =>
        from <= to
          ? ok({ from, to, days, fleet })
          : err(status("INVALID_ARGUMENT", "INVALID_REQUEST", `from: It is after ${to}.`)),
      );
  }
}

function hoursOf(seconds: number): number {
  return Math.round(seconds / 0.36) / 10_000;
}
