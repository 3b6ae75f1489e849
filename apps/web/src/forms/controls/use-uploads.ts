import type { UseQueryResult } from "@tanstack/react-query";
import type { UploadReply, UploadsReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { type Action, useAction } from "../../api/use-action.js";
import { usePushed } from "../../api/use-api.js";

const UPLOADS = "/uploads";
export const PICTURE_TYPES = ".png,.jpg,.jpeg,.gif,.webp,.svg";

export interface Uploads {
  readonly list: UseQueryResult<UploadsReply>;
  readonly upload: Action<File, UploadReply>;
}

export function uploadPath(name: string): string {
  return `${UPLOADS}/${encodeURIComponent(name)}`;
}

/** The pictures on the sign. */
export function useUploads(onUploaded?: (upload: UploadReply) => void): Uploads {
  const list = usePushed<UploadsReply>("uploads", UPLOADS);
  const names = list.data?.uploads.map(({ name }) => name) ?? [];
  const upload = useAction((file: File) => callApi<UploadReply>("PUT", uploadPath(freeName(file.name, names)), file), {
    refreshes: [UPLOADS],
    onDone: onUploaded,
  });
  return { list, upload };
}

/** A name that the sign takes and that replaces nothing: a phone calls every photo "image.jpg". */
function freeName(fileName: string, taken: readonly string[]): string {
  const allowed = fileName.replace(/[^\p{L}\p{N} _.,()+-]/gu, "_");
  let name = allowed;
  for (let copy = 2; taken.includes(name); copy++) name = allowed.replace(/(\.[^.]*)?$/, ` (${copy})$1`);
  return name;
}
