import { unescape } from "node:querystring";
import type { Readable } from "node:stream";
import { Body, Headers, HttpCode, Post, StreamableFile } from "@nestjs/common";
import * as z from "zod";
import { hubBackupFileName, type HubBackupReply, PASSPHRASE_HEADER } from "@glowsign/api";
import { TakesStream } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { CallerName } from "@glowsign/sign-in";
import { err, errAsync, fromPromise, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { HubController } from "../hub.decorators.js";
import { Backups } from "./backups.service.js";

/** The hours of a large fleet come to far more than an ordinary upload may. */
const MOST_MB = 400;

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
    const disposition = `attachment; filename="${hubBackupFileName(new Date(this.clock.epochMs()))}"`;
    return this.backups.make(passphrase, actor).map((file) => new StreamableFile(file, { disposition }));
  }

  @Post("restore")
  @HttpCode(200)
  @TakesStream()
  restore(
    @Body() body: Readable,
    @Headers(PASSPHRASE_HEADER) passphrase: string | undefined,
    @CallerName() actor: string,
  ): ResultAsync<HubBackupReply, Status> {
    const missing = `The header ${PASSPHRASE_HEADER} has to hold the backup's passphrase.`;
    if (!passphrase) return errAsync(status("INVALID_ARGUMENT", "INVALID_REQUEST", missing));
    return fromPromise(whole(body), (cause) => status("CANCELLED", "UPLOAD_BROKEN", "The upload broke off.", { cause }))
      .andThen((file) => file)
      .andThen((file) => this.backups.restore(file, unescape(passphrase), actor));
  }
}

/** None of a backup can be trusted until its last bytes have been checked. */
async function whole(body: Readable): Promise<Result<Buffer, Status>> {
  const pieces: Buffer[] = [];
  let sizeBytes = 0;
  for await (const piece of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    pieces.push(piece);
    sizeBytes += piece.length;
    if (sizeBytes > MOST_MB * 2 ** 20) break;
  }
  // A browser looks at no reply until it has sent everything.
  body.resume();
  if (sizeBytes <= MOST_MB * 2 ** 20) return ok(Buffer.concat(pieces));
  return err(status("INVALID_ARGUMENT", "NOT_A_BACKUP", `The file has over ${MOST_MB} MB, which is the limit.`));
}
