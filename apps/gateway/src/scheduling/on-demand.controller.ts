import { Body, Get, HttpCode, Post, Req } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import * as z from "zod";
import type { ClearReply, HistoryReply, ModesReply, OnDemandInfo, QueueReply, ShowReply } from "@glowsign/api";
import { ApiController, isoTime, textOrNull, toWish, wishSchema, WithoutEnvelope } from "@glowsign/http";
import { OnDemandClient } from "@glowsign/rpc";
import { CallerName, callerOf, RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import { toModes, toOnDemandInfo, toQueue } from "./scheduling-replies.js";

const clearSchema = z.object({
  keep_queue: z.boolean().default(false).describe("Ends only the current request, so that the next one starts."),
});

@ApiController("display")
export class OnDemandController {
  constructor(private readonly scheduler: OnDemandClient) {}

  @Post("show")
  @HttpCode(200)
  @WithoutEnvelope()
  @RateLimited()
  show(
    @Body({ schema: wishSchema }) body: z.output<typeof wishSchema>,
    @CallerName() requester: string,
  ): ResultAsync<ShowReply, Status> {
    return this.scheduler.show({ wish: toWish(body), requester }).map(({ state }) => {
      const place = body.queue ? state?.queue.length : 0;
      const message = place ? `${body.mode} is number ${place} in the queue.` : `Showing ${body.mode}.`;
      return { success: true, message, info: toOnDemandInfo(state) };
    });
  }

  @Post("clear")
  @HttpCode(200)
  @WithoutEnvelope()
  clear(
    @Body({ schema: clearSchema }) body: z.output<typeof clearSchema>,
    @Req() request: FastifyRequest,
  ): ResultAsync<ClearReply, Status> {
    const { name: requester, modes: onlyModes } = callerOf(request);
    return this.scheduler
      .clear({ keepQueue: body.keep_queue, onlyModes, requester })
      .map(({ wasActive }) => ({ success: true, message: wasActive ? "Cleared." : "Nothing was on demand." }));
  }

  @Get("on-demand-info")
  @WithoutEnvelope()
  info(): ResultAsync<OnDemandInfo, Status> {
    return this.scheduler.getOnDemand({}).map(({ state }) => toOnDemandInfo(state));
  }

  @Get("queue")
  queue(): ResultAsync<QueueReply, Status> {
    return this.scheduler.getOnDemand({}).map(({ state }) => toQueue(state));
  }

  @Get("modes")
  modes(): ResultAsync<ModesReply, Status> {
    return this.scheduler.listModes({}).map(toModes);
  }

  @Get("history")
  history(): ResultAsync<HistoryReply, Status> {
    return this.scheduler.listHistory({}).map(({ entries }) => ({
      entries: entries.map(({ epochMs, requester, action, subject }) => ({
        time: isoTime(epochMs),
        requester,
        action,
        subject: textOrNull(subject),
      })),
    }));
  }
}
