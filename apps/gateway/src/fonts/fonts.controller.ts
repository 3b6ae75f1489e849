import { Body, Delete, Get, HttpCode, Param, Post, Query, StreamableFile } from "@nestjs/common";
import * as z from "zod";
import type { FontReply, FontsReply } from "@glowsign/api";
import { ApiController, TakesFile } from "@glowsign/http";
import type { WatchFontsResponse } from "@glowsign/proto/pictures";
import { AssetClient, FontClient } from "@glowsign/rpc";
import { RateLimited } from "@glowsign/sign-in";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { toFont, toFonts } from "./font-replies.js";

/** Drawing every glyph of a large font, and writing it to an SD card, can take this long. */
const PUT_DEADLINE_MS = 60_000;
const LIST_DEADLINE_MS = 15_000;

const uploadQuery = z.object({
  name: z
    .string()
    .describe("The file's name. A TTF or OTF font is drawn at the height that it ends in: myfont-12.ttf."),
});
const previewQuery = z.object({
  font: z.string().max(255).describe("The font's name."),
  text: z.string().max(200).default("The quick brown fox 0123").describe("What to write."),
});
const oneFont = z.object({ name: z.string().describe("The font's name, without the file's extension.") });

/** A change is answered once plugins can see it. */
@ApiController("fonts")
export class FontsController {
  constructor(
    private readonly runner: FontClient,
    private readonly store: AssetClient,
  ) {}

  @Get("catalog")
  catalog(): ResultAsync<FontsReply, Status> {
    return this.awaitListing(toFonts);
  }

  @Get("preview.png")
  preview(@Query({ schema: previewQuery }) query: z.output<typeof previewQuery>): ResultAsync<StreamableFile, Status> {
    return this.runner.previewFont(query).map(({ png }) => new StreamableFile(png, { type: "image/png" }));
  }

  @Post("upload")
  @HttpCode(200)
  @TakesFile()
  @RateLimited()
  upload(
    @Query({ schema: uploadQuery }) { name }: z.output<typeof uploadQuery>,
    @Body() content: Buffer,
  ): ResultAsync<FontReply, Status> {
    return this.store
      .putFont({ fileName: name, content }, { deadlineMs: PUT_DEADLINE_MS, failFast: true })
      .andThen(({ font }) =>
        this.awaitListing(({ fonts }) =>
          fonts.find(({ name, file }) => name === font?.name && file?.hash === font.hash),
        ),
      )
      .map(toFont);
  }

  @Delete(":name")
  async remove(@Param({ schema: oneFont }) { name }: z.output<typeof oneFont>): Promise<Result<null, Status>> {
    const deleted = await this.store.deleteFont({ name });
    if (deleted.isErr()) return err(deleted.error);
    // It is deleted even if the runner is down.
    return this.awaitListing(({ fonts }) => (fonts.some((font) => font.file?.name === name) ? undefined : null)).orElse(
      () => ok(null),
    );
  }

  /** What `find` finds in the first listing that has it. */
  private awaitListing<T>(find: (listing: WatchFontsResponse) => T | undefined): ResultAsync<T, Status> {
    const search = async (): Promise<Result<T, Status>> => {
      for await (const listing of this.runner.watchFonts({}, { deadlineMs: LIST_DEADLINE_MS, failFast: true })) {
        if (listing.isErr()) return err(listing.error);
        const found = find(listing.value);
        if (found !== undefined) return ok(found);
      }
      return err(status("UNAVAILABLE", "SERVICE_UNAVAILABLE", "The runner service is stopping."));
    };
    return new ResultAsync(search());
  }
}
