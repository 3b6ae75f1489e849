import { Get, Param, Query, Res, StreamableFile } from "@nestjs/common";
import type { FastifyReply } from "fastify";
import * as z from "zod";
import { encodeFrame, type LogsReply } from "@glowsign/api";
import { Refusal, sendEvents, type ServerEvent, streamFrames } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { err, ok, type ResultAsync, type Status, status } from "@glowsign/status";
import { HubController } from "../hub.decorators.js";
import { type FleetSign, signIn } from "../signs/fleet.js";
import { Roster } from "../signs/roster.js";
import { LiveViews } from "./live.views.js";
import { Thumbnails } from "./thumbnails.js";

const thumbnailQuery = z.object({
  optional: z.stringbool().default(false).describe("If there is none, the answer is 204 and not 404."),
});

@HubController("signs/:id")
export class LiveController {
  constructor(
    private readonly roster: Roster,
    private readonly views: LiveViews,
    private readonly thumbnails: Thumbnails,
    private readonly clock: Clock,
  ) {}

  @Get("thumbnail.png")
  thumbnail(
    @Param("id") id: string,
    @Query({ schema: thumbnailQuery }) { optional }: z.output<typeof thumbnailQuery>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): ResultAsync<StreamableFile, Status> {
    return this.find(id)
      .andThen((sign) => this.thumbnails.of(sign))
      .map((png) => new StreamableFile(png, { type: "image/png" }))
      .orElse((failure) => {
        if (!optional || failure.code !== "NOT_FOUND") return err(failure);
        reply.status(204);
        return ok(new StreamableFile(Buffer.alloc(0)));
      });
  }

  @Get("frames")
  async frames(@Param("id") id: string, @Res() reply: FastifyReply): Promise<void> {
    await this.refuseUnlessOnline(id);
    await streamFrames(reply, { frames: (signal) => this.encodedFrames(id, signal) }, this.clock);
  }

  @Get("logs/stream")
  async log(@Param("id") id: string, @Res() reply: FastifyReply): Promise<void> {
    await this.refuseUnlessOnline(id);
    await sendEvents(reply, this.clock, (signal) => this.logEvents(id, signal));
  }

  private async *encodedFrames(id: string, signal: AbortSignal): AsyncGenerator<Uint8Array, void> {
    for await (const frame of this.views.frames(id, signal)) yield encodeFrame(frame);
  }

  private async *logEvents(id: string, signal: AbortSignal): AsyncGenerator<ServerEvent, void> {
    for await (const lines of this.views.lines(id, signal))
      yield { name: "lines", data: { lines, silent: [] } satisfies LogsReply };
  }

  private async refuseUnlessOnline(id: string): Promise<void> {
    const found = await this.find(id);
    if (found.isErr()) throw new Refusal(found.error);
    if (!found.value.isOnline)
      throw new Refusal(status("UNAVAILABLE", "SIGN_OFFLINE", `${found.value.name} is offline.`));
  }

  private find(id: string): ResultAsync<FleetSign, Status> {
    return this.roster.read().andThen((fleet) => signIn(fleet, id));
  }
}
