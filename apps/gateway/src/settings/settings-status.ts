import type { SettingsStatusReply } from "@glowsign/api";
import { problemOf, problemOrNull } from "@glowsign/http";
import type { WatchSettingsResponse } from "@glowsign/proto/store";

export function toSettingsStatus({ error, warnings, revision }: WatchSettingsResponse): SettingsStatusReply {
  return { error: problemOrNull(error), warnings: warnings.map(problemOf), revision };
}
