import type { FontReply, FontsReply } from "@glowsign/api";
import { problemOf, problemOrNull } from "@glowsign/http";
import type { FontInfo, WatchFontsResponse } from "@glowsign/proto/pictures";

export function toFonts({ fonts, warnings }: WatchFontsResponse): FontsReply {
  return { fonts: fonts.map(toFont), warnings: warnings.map(problemOf) };
}

export function toFont({ name, file, height, error }: FontInfo): FontReply {
  return {
    name,
    bundled: !file,
    height: height ?? null,
    file: file ? `${file.name}.${file.format}` : null,
    size_bytes: file?.sizeBytes ?? null,
    error: problemOrNull(error),
  };
}
