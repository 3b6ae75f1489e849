import { Get, Res, StreamableFile } from "@nestjs/common";
import type { FastifyReply } from "fastify";
import type { DisplayStatusReply } from "@glowsign/api";
import { ApiController, streamFrames } from "@glowsign/http";
import { encodePng } from "@glowsign/playback";
import { Frame } from "@glowsign/proto/display";
import { DisplayClient } from "@glowsign/rpc";
import type { ResultAsync, Status } from "@glowsign/status";
import { Clock, Environment } from "@glowsign/service";
import { toDisplayStatus } from "./display-status.js";
import { FrameFeed } from "./frame.feed.js";

@ApiController("display")
export class DisplayController {
  constructor(
    private readonly display: DisplayClient,
    private readonly feed: FrameFeed,
    private readonly clock: Clock,
    private readonly environment: Environment,
  ) {}

  @Get("status")
  status(): ResultAsync<DisplayStatusReply, Status> {
    return this.display.getDisplayStatus({}).map((status) => toDisplayStatus(status, this.environment));
  }

  @Get("frame.png")
  frame(): ResultAsync<StreamableFile, Status> {
    return this.display
      .getFrame({})
      .map(({ frame = Frame.create() }) => new StreamableFile(encodePng(frame), { type: "image/png" }));
  }

  @Get("frames")
  frames(@Res() reply: FastifyReply): Promise<void> {
    return streamFrames(reply, this.feed, this.clock);
  }
}
