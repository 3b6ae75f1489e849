import { unescape } from "node:querystring";
import { Body, Headers, HttpCode, Post, StreamableFile } from "@nestjs/common";
import * as z from "zod";
import { type HubBackupReply, PASSPHRASE_HEADER } from "@glowsign/api";
import { TakesFile } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { CallerName } from "@glowsign/sign-in";
import { err, okAsync, type ResultAsync, type Status, status } from "@glowsign/status";
import { HubController } from "../hub.decorators.js";
import { dayOf } from "../usage/day-totals.js";
import { Backups } from "./backups.service.js";

const exportSchema = z.strictObject({
  passphrase: z
    .string()
    .min(8)
    .max(256)
    .describe("Seals the backup, which holds every secret. Nothing can recover it."),
});

@HubController("backup")
export class BackupsController {
  constructor(
    private readonly backups: Backups,
    private readonly clock: Clock,
  ) {}

  @Post("export")
  @HttpCode(200)
  export(
    @Body({ schema: exportSchema }) { passphrase }: z.output<typeof exportSchema>,
    @CallerName() actor: string,
  ): ResultAsync<StreamableFile, Status> {
    const disposition = `attachment; filename="glowsign-hub-${dayOf(this.clock.epochMs())}.backup"`;
    return this.backups.make(passphrase, actor).map((file) => new StreamableFile(file, { disposition }));
  }

  @Post("restore")
  @HttpCode(200)
  @TakesFile()
  restore(
    @Body() body: Buffer,
    @Headers(PASSPHRASE_HEADER) passphrase: string | undefined,
    @CallerName() actor: string,
  ): ResultAsync<HubBackupReply, Status> {
    const missing = `The header ${PASSPHRASE_HEADER} has to hold the backup's passphrase.`;
    return okAsync(body).andThen((file) =>
      passphrase
        ? this.backups.restore(file, unescape(passphrase), actor)
        : err(status("INVALID_ARGUMENT", "INVALID_REQUEST", missing)),
    );
  }
}
