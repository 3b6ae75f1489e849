import type { DisplayStatusReply } from "@glowsign/api";
import { problemOrNull, seconds, secondsOrNull, textOrNull } from "@glowsign/http";
import type { GetDisplayStatusResponse } from "@glowsign/proto/display";
import { Turn } from "@glowsign/proto/program";
import type { Environment } from "@glowsign/service";
import { sourceName } from "./source-name.js";

export function toDisplayStatus(status: GetDisplayStatusResponse, { isDemo }: Environment): DisplayStatusReply {
  const { turn = Turn.create({ durationMs: Infinity }), next, brightness, size, outputs } = status;
  return {
    mode: textOrNull(turn.mode),
    source: sourceName(turn.source),
    reason: turn.reason,
    duration: secondsOrNull(turn.durationMs),
    elapsed: seconds(turn.elapsedMs),
    next: next ? { mode: textOrNull(next.mode), source: sourceName(next.source) } : null,
    brightness,
    width: size?.width ?? 0,
    height: size?.height ?? 0,
    outputs: outputs.map(({ name, error }) => ({ name, error: problemOrNull(error) })),
    demo: isDemo === true,
  };
}
