import { once } from "node:events";
import { Get, Res, StreamableFile } from "@nestjs/common";
import type { FastifyReply } from "fastify";
import { type DisplayStatusReply, encodeFrame, HEARTBEAT, HEARTBEAT_MS } from "@glowsign/api";
import { ApiController } from "@glowsign/http";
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
  async frames(@Res() reply: FastifyReply): Promise<void> {
    const response = reply.hijack().raw;
    response.writeHead(200, {
      "content-type": "application/octet-stream",
      "cache-control": "no-store, no-transform",
      "x-accel-buffering": "no",
    });
    if (reply.request.method === "HEAD" || response.destroyed) return void response.end();

    const viewer = new AbortController();
    response.once("close", () => viewer.abort());
    const beat = (): void => {
      if (!response.writableNeedDrain) response.write(encodeFrame(HEARTBEAT));
      cancelBeat = this.clock.after(HEARTBEAT_MS, beat);
    };
    let cancelBeat = this.clock.after(0, beat);
    for await (const frame of this.feed.frames(viewer.signal)) {
      if (!response.write(frame)) await once(response, "drain", { signal: viewer.signal }).catch(() => undefined);
    }
    cancelBeat();
  }
}
