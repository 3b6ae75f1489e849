import { Readable } from "node:stream";
import { Body, Get, HttpCode, Post, Query, Res, StreamableFile } from "@nestjs/common";
import type { FastifyReply } from "fastify";
import * as z from "zod";
import { backupFileName, type BackupReply, type RestoreReply } from "@glowsign/api";
import { ApiController, Refusal, TakesStream } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { CallerName } from "@glowsign/sign-in";
import { err, ok, type Result, type ResultAsync, type Status } from "@glowsign/status";
import { Backups } from "./backups.service.js";

const exportQuery = z.object({
  secrets: z.stringbool().default(false).describe("Whether to include secrets, accounts and tokens."),
});

@ApiController("backup")
export class BackupsController {
  constructor(
    private readonly backups: Backups,
    private readonly clock: Clock,
  ) {}

  @Get("export")
  async export(
    @Query({ schema: exportQuery }) { secrets }: z.output<typeof exportQuery>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Result<StreamableFile, Status>> {
    const download = new AbortController();
    reply.raw.once("close", () => download.abort());
    const pieces = this.backups.export(secrets, download.signal)[Symbol.asyncIterator]();
    // Once the reply has begun, a failure can only break it off.
    const first = await pieces.next();
    if (!first.done && first.value.isErr()) return err(first.value.error);
    const bytes = async function* (): AsyncGenerator<Buffer> {
      for (let next = first; !next.done; next = await pieces.next()) {
        if (next.value.isErr()) throw new Refusal(next.value.error);
        yield next.value.value;
      }
    };
    const disposition = `attachment; filename="${backupFileName(new Date(this.clock.epochMs()))}"`;
    return ok(new StreamableFile(Readable.from(bytes(), { objectMode: false }), { disposition }));
  }

  @Post("validate")
  @HttpCode(200)
  @TakesStream()
  validate(@Body() body: Readable): Promise<Result<BackupReply, Status>> {
    return reading(body, (file) => this.backups.validate(file));
  }

  @Post("restore")
  @HttpCode(200)
  @TakesStream()
  restore(@Body() body: Readable, @CallerName() author: string): Promise<Result<RestoreReply, Status>> {
    return reading(body, (file) => this.backups.restore(file, author));
  }
}

/** What follows a refusal is read and dropped, since a browser looks at no reply until it has sent everything. */
async function reading<T>(
  body: Readable,
  use: (file: AsyncIterable<Buffer>) => ResultAsync<T, Status>,
): Promise<Result<T, Status>> {
  const outcome = await use(body.iterator({ destroyOnReturn: false }));
  body.resume();
  return outcome;
}
