import { Body, Get, HttpCode, Post } from "@nestjs/common";
import * as z from "zod";
import type { CurrentFrameReply, OnDemandStateReply } from "@glowsign/api";
import { ApiController, textOrNull, toWish, wishSchema } from "@glowsign/http";
import { encodePng } from "@glowsign/playback";
import type { Credential } from "@glowsign/proto/access";
import { Frame } from "@glowsign/proto/display";
import type { OnDemandState } from "@glowsign/proto/scheduling";
import { DisplayClient, OnDemandClient } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { Caller, CallerName, modeIn, RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import { toOnDemandInfo } from "../scheduling/scheduling-replies.js";

const startSchema = z
  .object({
    plugin_id: z.string().nullish().describe("An instance, for all its modes."),
    mode: z.string().nullish().describe("One mode. With this, `plugin_id` is not read."),
    duration: wishSchema.shape.duration.describe("Seconds. Left out or 0, until it is stopped."),
    pinned: z.boolean().nullish().describe("As in LEDMatrix, it does not override a `duration`."),
  })
  .refine((body) => modeIn(body) !== undefined, "Give plugin_id or mode");

/** The routes that scripts written for LEDMatrix call. */
@ApiController("display")
export class LedMatrixController {
  constructor(
    private readonly scheduler: OnDemandClient,
    private readonly display: DisplayClient,
    private readonly clock: Clock,
  ) {}

  @Post("on-demand/start")
  @HttpCode(200)
  @RateLimited()
  start(
    @Body({ schema: startSchema }) body: z.output<typeof startSchema>,
    @CallerName() requester: string,
  ): ResultAsync<OnDemandStateReply, Status> {
    const wish = toWish({ mode: modeIn(body) ?? "", duration: body.duration ?? 0 });
    return this.scheduler.show({ wish, requester }).map(({ state }) => toStateReply(state));
  }

  @Post("on-demand/stop")
  @HttpCode(200)
  stop(@Caller() { name: requester, modes: onlyModes }: Credential): ResultAsync<OnDemandStateReply, Status> {
    return this.scheduler.clear({ keepQueue: false, onlyModes, requester }).andThen(() => this.status());
  }

  @Get("on-demand/status")
  status(): ResultAsync<OnDemandStateReply, Status> {
    return this.scheduler.getOnDemand({}).map(({ state }) => toStateReply(state));
  }

  @Get("current")
  current(): ResultAsync<CurrentFrameReply, Status> {
    return this.display.getFrame({}).map(({ frame = Frame.create() }) => ({
      timestamp: this.clock.epochMs() / 1000,
      width: frame.width,
      height: frame.height,
      image: Buffer.from(encodePng(frame)).toString("base64"),
    }));
  }
}

function toStateReply(state: OnDemandState | undefined): OnDemandStateReply {
  const info = toOnDemandInfo(state);
  if (!info.active)
    return { state: { active: false, mode: null, plugin_id: null, duration: null, remaining: null, pinned: false } };
  const { active, mode, duration, remaining, pinned } = info;
  return { state: { active, mode, plugin_id: textOrNull(state?.active?.instance ?? ""), duration, remaining, pinned } };
}
