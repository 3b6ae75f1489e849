import { Injectable } from "@nestjs/common";
import * as z from "zod";
import { RecordClient } from "@glowsign/rpc";
import { Log } from "@glowsign/service";
import { errAsync, type ResultAsync, type Status, status } from "@glowsign/status";
import { Changes } from "../conductor/changes.js";
import { History } from "../history/history.js";
import type { TimedRequest } from "../planning/situation.js";
import type { Firing } from "../planning/timed-requests.js";
import { RecordBook } from "../requests/record-book.js";

const MOST_REQUESTS = 100;
const ACTIONS = { shown: "show on time", skipped: "skip", missed: "miss" };

const timedRequestSchema = z.object({
  id: z.string(),
  wish: z.object({
    target: z.string(),
    durationMs: z.union([z.number(), z.enum(["own", "endless"])]),
    queue: z.boolean(),
    requester: z.string(),
  }),
  rule: z.union([
    z.object({ atEpochMs: z.number() }),
    z.object({ cron: z.string() }),
    z.object({ everyMinutes: z.number().positive(), sinceEpochMs: z.number() }),
  ]),
  skipWhenDark: z.boolean(),
  createdEpochMs: z.number(),
});

@Injectable()
export class TimedRequestBook extends RecordBook<TimedRequest> {
  constructor(
    store: RecordClient,
    private readonly history: History,
    changes: Changes,
    log: Log,
  ) {
    const limit = { most: MOST_REQUESTS, refusal: tooManyRequests };
    super(
      { name: "timed-requests", schema: timedRequestSchema, limit, onChange: () => changes.announce() },
      store,
      log,
    );
  }

  withdraw(id: string): ResultAsync<TimedRequest, Status> {
    const request = this.get(id);
    return request
      ? this.remove(id).map(() => request)
      : errAsync(status("NOT_FOUND", "TIMED_REQUEST_UNKNOWN", `There is no timed request with the id "${id}".`));
  }

  /** Notes what came due, and lets go of the requests that were for once. */
  settle(firings: readonly Firing[]): void {
    for (const { request, outcome } of firings) {
      this.history.add(request.wish.requester, ACTIONS[outcome], request.wish.target);
      if ("atEpochMs" in request.rule) this.amend(request.id);
    }
  }
}

function tooManyRequests(): Status {
  const message = `There are ${MOST_REQUESTS} timed requests already, which is the limit.`;
  return status("RESOURCE_EXHAUSTED", "TOO_MANY_TIMED_REQUESTS", message, { hint: "Remove one first." });
}
