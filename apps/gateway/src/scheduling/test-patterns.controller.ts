import { Body, Delete, Get, HttpCode, Post } from "@nestjs/common";
import * as z from "zod";
import type { TestPatternReply, TestPatternsReply } from "@glowsign/api";
import { ApiController, milliseconds } from "@glowsign/http";
import { TestPatternClient } from "@glowsign/rpc";
import { CallerName, RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";

const showSchema = z.object({
  pattern: z.string().describe("A name from the list of patterns."),
  duration: z.number().min(0).nullish().describe("Seconds. Left out, 600; 0 keeps it until it is stopped."),
});

@ApiController("display/test-pattern")
export class TestPatternsController {
  constructor(private readonly scheduler: TestPatternClient) {}

  @Get()
  list(): ResultAsync<TestPatternsReply, Status> {
    return this.scheduler.listTestPatterns({}).map(({ patterns, showing }) => ({ patterns, showing: showing ?? null }));
  }

  @Post()
  @HttpCode(200)
  @RateLimited()
  show(
    @Body({ schema: showSchema }) { pattern, duration }: z.output<typeof showSchema>,
    @CallerName() requester: string,
  ): ResultAsync<TestPatternReply | undefined, Status> {
    const durationMs = duration === 0 ? Infinity : milliseconds(duration);
    return this.scheduler.showTestPattern({ name: pattern, durationMs, requester }).map((reply) => reply.pattern);
  }

  @Delete()
  stop(@CallerName() requester: string): ResultAsync<null, Status> {
    return this.scheduler.stopTestPattern({ requester }).map(() => null);
  }
}
