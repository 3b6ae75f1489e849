import { Body, HttpCode, Post } from "@nestjs/common";
import * as z from "zod";
import type { ImportReply } from "@glowsign/api";
import { ApiController } from "@glowsign/http";
import type { ImportLedMatrixRequest } from "@glowsign/proto/imports";
import { ImportClient } from "@glowsign/rpc";
import { CallerName } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";

const DEADLINE_MS = 25_000;

const importSchema = z.object({
  config: z.string().describe("The text of LEDMatrix's config.json."),
  secrets: z.string().optional().describe("The text of its config_secrets.json."),
});

@ApiController("import/ledmatrix")
export class ImportsController {
  constructor(private readonly store: ImportClient) {}

  @Post("plan")
  @HttpCode(200)
  plan(@Body({ schema: importSchema }) files: z.output<typeof importSchema>): ResultAsync<ImportReply, Status> {
    return this.run({ ...files, dryRun: true, author: "" });
  }

  @Post()
  @HttpCode(200)
  apply(
    @Body({ schema: importSchema }) files: z.output<typeof importSchema>,
    @CallerName() author: string,
  ): ResultAsync<ImportReply, Status> {
    return this.run({ ...files, dryRun: false, author });
  }

  private run(request: ImportLedMatrixRequest): ResultAsync<ImportReply, Status> {
    return this.store
      .importLedMatrix(request, { deadlineMs: DEADLINE_MS })
      .map(({ replyJson }) => JSON.parse(replyJson) as ImportReply);
  }
}
