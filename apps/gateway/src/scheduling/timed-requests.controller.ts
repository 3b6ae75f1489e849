import { Body, Delete, Get, HttpCode, Param, Post } from "@nestjs/common";
import * as z from "zod";
import type { TimedRequestReply, TimedRequestsReply } from "@glowsign/api";
import { ApiController, fromWish, isoTimeOrNull, toWish, wishSchema } from "@glowsign/http";
import { TimedRequestInfo, Timing, Wish } from "@glowsign/proto/scheduling";
import { TimedRequestClient } from "@glowsign/rpc";
import { CallerName, RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";

const timedSchema = wishSchema
  .extend({
    at: z.string().optional().describe('Once: "19:30", "sunset" or "2027-01-31T19:30", in the sign\'s zone.'),
    cron: z.string().optional().describe("A cron rule of five fields, in the sign's zone."),
    every_minutes: z.int32().min(1).optional().describe("Again and again, counted from now."),
    skip_when_dark: z.boolean().default(false).describe("Does not light a sign that is dark."),
  })
  .refine(
    ({ at, cron, every_minutes }) => [at, cron, every_minutes].filter((rule) => rule !== undefined).length === 1,
    {
      error: "Give exactly one of at, cron and every_minutes",
    },
  );

@ApiController("display/timed")
export class TimedRequestsController {
  constructor(private readonly scheduler: TimedRequestClient) {}

  @Post()
  @HttpCode(200)
  @RateLimited()
  add(
    @Body({ schema: timedSchema }) body: z.output<typeof timedSchema>,
    @CallerName() requester: string,
  ): ResultAsync<TimedRequestReply, Status> {
    const timing = {
      at: body.at,
      cron: body.cron,
      everyMinutes: body.every_minutes,
      skipWhenDark: body.skip_when_dark,
    };
    return this.scheduler
      .addTimedRequest({ wish: toWish(body), timing, requester })
      .map(({ request = TimedRequestInfo.create() }) => toReply(request));
  }

  @Get()
  list(): ResultAsync<TimedRequestsReply, Status> {
    return this.scheduler.listTimedRequests({}).map(({ requests }) => ({ requests: requests.map(toReply) }));
  }

  @Delete(":id")
  remove(@Param("id") id: string, @CallerName() requester: string): ResultAsync<null, Status> {
    return this.scheduler.removeTimedRequest({ id, requester }).map(() => null);
  }
}

function toReply({
  id,
  wish = Wish.create(),
  timing = Timing.create(),
  requester,
  nextEpochMs,
}: TimedRequestInfo): TimedRequestReply {
  return {
    id,
    ...fromWish(wish),
    queue: wish.queue,
    at: timing.at ?? null,
    cron: timing.cron ?? null,
    every_minutes: timing.everyMinutes ?? null,
    skip_when_dark: timing.skipWhenDark,
    requester,
    next_at: isoTimeOrNull(nextEpochMs),
  };
}
