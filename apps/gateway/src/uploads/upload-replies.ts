import type { UploadReply, UploadsReply } from "@glowsign/api";
import { isoTime } from "@glowsign/http";
import type { ListUploadsResponse, Upload } from "@glowsign/proto/uploads";

export function toUploads({ uploads }: ListUploadsResponse): UploadsReply {
  return { uploads: uploads.map(toUpload) };
}

export function toUpload({ name, sizeBytes, modifiedEpochMs }: Upload): UploadReply {
  return { name, size_bytes: sizeBytes, modified_at: isoTime(modifiedEpochMs) };
}
