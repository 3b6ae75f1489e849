import { Body, Delete, Get, Param, Put } from "@nestjs/common";
import type { UploadReply, UploadsReply } from "@glowsign/api";
import { ApiController, TakesFile } from "@glowsign/http";
import { Upload } from "@glowsign/proto/uploads";
import { UploadClient } from "@glowsign/rpc";
import { RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import { toUpload, toUploads } from "./upload-replies.js";

/** An SD card can take this long over a large file. */
const PUT_DEADLINE_MS = 30_000;

@ApiController("uploads")
export class UploadsController {
  constructor(private readonly store: UploadClient) {}

  @Get()
  list(): ResultAsync<UploadsReply, Status> {
    return this.store.listUploads({}).map(toUploads);
  }

  @Put(":name")
  @TakesFile()
  @RateLimited()
  put(@Param("name") name: string, @Body() content: Buffer): ResultAsync<UploadReply, Status> {
    return this.store
      .putUpload({ name, content }, { deadlineMs: PUT_DEADLINE_MS })
      .map(({ upload = Upload.create() }) => toUpload(upload));
  }

  @Delete(":name")
  remove(@Param("name") name: string): ResultAsync<null, Status> {
    return this.store.deleteUpload({ name }).map(() => null);
  }
}
