import { Body, Get, HttpCode, Post, Res } from "@nestjs/common";
import type { FastifyReply } from "fastify";
import * as z from "zod";
import type { IdentifyWallReply, SyncStatusReply } from "@glowsign/api";
import { ApiController, streamFrames } from "@glowsign/http";
import { WallClient } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import type { ResultAsync, Status } from "@glowsign/status";
import { CallerName, RateLimited } from "@glowsign/sign-in";
import { toSyncStatus } from "./wall-replies.js";
import { WallFeed } from "./wall.feed.js";

const identifySchema = z.object({
  duration: z.number().min(1).max(600).default(10).describe("Seconds that the numbers stay."),
});

@ApiController("sync")
export class WallController {
  constructor(
    private readonly scheduler: WallClient,
    private readonly feed: WallFeed,
    private readonly clock: Clock,
  ) {}

  @Get("status")
  status(): ResultAsync<SyncStatusReply, Status> {
    return this.scheduler.getWall({}).map(toSyncStatus);
  }

  @Get("frames")
  frames(@Res() reply: FastifyReply): Promise<void> {
    return streamFrames(reply, this.feed, this.clock);
  }

  @Post("identify")
  @HttpCode(200)
  @RateLimited()
  identify(
    @Body({ schema: identifySchema }) { duration }: z.output<typeof identifySchema>,
    @CallerName() requester: string,
  ): ResultAsync<IdentifyWallReply, Status> {
    return this.scheduler.identifyWall({ durationMs: duration * 1000, requester }).map(() => ({ duration }));
  }
}
