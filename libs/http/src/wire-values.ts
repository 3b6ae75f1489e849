// How values are spelt in the API.
import type { Envelope, Problem } from "@glowsign/api";
import type { Failure } from "@glowsign/proto/common";
import { fromFailure } from "@glowsign/rpc";
import { explain, type Result, type Status } from "@glowsign/status";

/** The place in our code where it arose stays in the log. */
export function toProblem(failure: Status): Problem {
  return { message: explain(failure), code: failure.code, reason: failure.reason, hint: failure.hint ?? null };
}

export function toEnvelope<T>(result: Result<T, Status>): Envelope<T> {
  return result.isOk() ? { status: "success", data: result.value } : { status: "error", ...toProblem(result.error) };
}

export function problemOf(failure: Failure): Problem {
  return toProblem(fromFailure(failure));
}

export function problemOrNull(failure: Failure | undefined): Problem | null {
  return failure ? problemOf(failure) : null;
}

export function seconds(durationMs: number): number {
  return Math.round(durationMs) / 1000;
}

/** Null for a duration with no end. */
export function secondsOrNull(durationMs: number): number | null {
  return Number.isFinite(durationMs) ? seconds(durationMs) : null;
}

export function isoTime(epochMs: number): string {
  return new Date(epochMs).toISOString();
}

/** Null for a time that has not been, or will never come. */
export function isoTimeOrNull(epochMs: number | undefined): string | null {
  return epochMs === undefined || Number.isNaN(new Date(epochMs).getTime()) ? null : isoTime(epochMs);
}

export function textOrNull(text: string): string | null {
  return text === "" ? null : text;
}

export function jsonOrNull(json: string): unknown {
  return json === "" ? null : JSON.parse(json);
}
