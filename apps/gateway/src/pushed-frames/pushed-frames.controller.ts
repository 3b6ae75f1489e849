import type { Readable } from "node:stream";
import { Body, HttpCode, Post } from "@nestjs/common";
import type { PushedFramesReply } from "@glowsign/api";
import { ApiController, Refusal, TakesStream } from "@glowsign/http";
import type { Credential } from "@glowsign/proto/access";
import { Caller, Credentials, RateLimited, revoked } from "@glowsign/sign-in";
import type { Result, Status } from "@glowsign/status";
import { FrameReader } from "./frame-reader.js";
import { FramePusher } from "./frame.pusher.js";

@ApiController("display")
export class PushedFramesController {
  constructor(
    private readonly pusher: FramePusher,
    private readonly credentials: Credentials,
  ) {}

  @Post("frames")
  @HttpCode(200)
  @TakesStream()
  @RateLimited()
  async push(@Body() body: Readable, @Caller() caller: Credential): Promise<Result<PushedFramesReply, Status>> {
    const frames = body.pipe(new FrameReader());
    body.once("close", () => body.readableEnded || frames.destroy());
    const leave = this.credentials.whileGood(caller, () => frames.destroy(new Refusal(revoked())));
    const outcome = await this.pusher.push(frames, caller.name);
    leave();
    frames.destroy();
    // Some clients look at no reply while they are held up in sending.
    body.unpipe().resume();
    return outcome.map((count) => ({ frames: count }));
  }
}
