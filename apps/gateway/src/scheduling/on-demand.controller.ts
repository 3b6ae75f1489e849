import { Body, Get, HttpCode, Post } from "@nestjs/common";
import * as z from "zod";
import type { ClearReply, HistoryReply, ModesReply, OnDemandInfo, QueueReply, ShowReply } from "@glowsign/api";
import { ApiController, isoTime, textOrNull, toWish, wishSchema, WithoutEnvelope } from "@glowsign/http";
import type { Credential } from "@glowsign/proto/access";
import { OnDemandClient } from "@glowsign/rpc";
import { Caller, CallerName, RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import { toModes, toOnDemandInfo, toQueue } from "./scheduling-replies.js";

export const clearSchema = z.object({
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
    @Caller() { name: requester, modes: onlyModes }: Pick<Credential, "name" | "modes">,
  ): ResultAsync<ClearReply, Status> {
    return this.scheduler
      .clear({ keepQueue: body.keep_queue, onlyModes, requester })
      .map(({ wasActive }) => ({ success: true, message: wasActive ? "Cleared." : "Nothing was on demand." }));
  }

  @Post("next")
  @HttpCode(200)
  @RateLimited()
  next(@CallerName() requester: string): ResultAsync<null, Status> {
    return this.scheduler.skip({ requester }).map(() => null);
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
