import { Get, Query, Res } from "@nestjs/common";
import type { FastifyReply } from "fastify";
import type { LogsReply } from "@glowsign/api";
import { ApiController, sendEvents, type ServerEvent } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { ok, type Result, type Status } from "@glowsign/status";
import { type LogFilter, logFilterSchema } from "./log-filter.js";
import { LogFeed } from "./log.feed.js";

@ApiController("logs")
export class LogsController {
  constructor(
    private readonly feed: LogFeed,
    private readonly clock: Clock,
  ) {}

  @Get()
  async recent(@Query({ schema: logFilterSchema }) filter: LogFilter): Promise<Result<LogsReply, Status>> {
    return ok(await this.feed.recent(filter));
  }

  @Get("stream")
  stream(@Query({ schema: logFilterSchema }) filter: LogFilter, @Res() reply: FastifyReply): Promise<void> {
    return sendEvents(reply, this.clock, (signal) => this.asEvents(filter, signal));
  }

  private async *asEvents(filter: LogFilter, signal: AbortSignal): AsyncGenerator<ServerEvent, void> {
    for await (const data of this.feed.lines(filter, signal)) yield { name: "lines", data };
  }
}
