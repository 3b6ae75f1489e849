import { Get, Param, Query, StreamableFile } from "@nestjs/common";
import * as z from "zod";
import { ApiController } from "@glowsign/http";
import { ThumbnailClient } from "@glowsign/rpc";
import type { ResultAsync, Status } from "@glowsign/status";

/** Pictures are decoded one at a time, and a page may have asked for many. */
const PATIENTLY = { deadlineMs: 60_000, failFast: true };

const oneUpload = z.object({ name: z.string().describe("The upload's name.") });
const sizeQuery = z.object({
  size: z.coerce.number().int().min(1).max(512).default(128).describe("The most pixels each way."),
});
const iconQuery = z.object({ plugin_id: z.string().min(1).describe("The plugin's id.") });

/** A browser never gets the file itself, so nothing in an SVG can run or be fetched. */
@ApiController("")
export class ThumbnailsController {
  constructor(private readonly runner: ThumbnailClient) {}

  @Get("uploads/:name/preview.png")
  upload(
    @Param({ schema: oneUpload }) { name }: z.output<typeof oneUpload>,
    @Query({ schema: sizeQuery }) { size }: z.output<typeof sizeQuery>,
  ): ResultAsync<StreamableFile, Status> {
    return this.runner.drawUpload({ name, side: size }, PATIENTLY).map(toFile);
  }

  @Get("plugins/icon.png")
  icon(@Query({ schema: iconQuery }) query: z.output<typeof iconQuery>): ResultAsync<StreamableFile, Status> {
    return this.runner.drawPluginIcon({ pluginId: query.plugin_id }, PATIENTLY).map(toFile);
  }
}

function toFile({ png }: { png: Buffer }): StreamableFile {
  return new StreamableFile(png, { type: "image/png" });
}
