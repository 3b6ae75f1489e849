import { withAlternates } from "@glowsign/playback";
import type { ClipRef, Reel } from "@glowsign/proto/clip";
import type { Drawing } from "../sandbox/sandbox.js";

export const CLIP_LIFE_MS = 24 * 3_600_000;
export const LIVE_CLIP_LIFE_MS = 2 * 60_000;

/** What a mode shows from one time until another. */
export interface Showing {
  readonly drawing: Drawing | undefined;
  /** The same at the other widths of a wall. */
  readonly alternates?: readonly Drawing[];
  readonly fromEpochMs: number;
  readonly untilEpochMs: number;
}

export function clipRefOf(
  { clip, width, pace }: Drawing,
  validFromEpochMs: number,
  validUntilEpochMs: number,
): ClipRef {
  return { hash: clip.hash, width, pace, validFromEpochMs, validUntilEpochMs };
}

/** Undefined if there is nothing to show from now until the lease ends. */
export function reelOf(showings: readonly Showing[], nowEpochMs: number, leaseEndEpochMs: number): Reel | undefined {
  const timed = showings.some(({ untilEpochMs }) => Number.isFinite(untilEpochMs));
  const clips: ClipRef[] = [];
  for (const { drawing, alternates = [], fromEpochMs, untilEpochMs } of showings) {
    const endEpochMs = Math.min(untilEpochMs, leaseEndEpochMs);
    if (!drawing || endEpochMs <= Math.max(fromEpochMs, nowEpochMs)) continue;
    // A picture that does not tell the time is right even when a Pi wakes with its date behind.
    const clip = clipRefOf(drawing, timed ? fromEpochMs : 0, endEpochMs);
    if (alternates.length > 0) clip.alternates = { clips: alternates.map((other) => clipRefOf(other, 0, 0)) };
    const last = clips.at(-1);
    if (last?.validUntilEpochMs === fromEpochMs && hashesOf(last) === hashesOf(clip))
      last.validUntilEpochMs = endEpochMs;
    else clips.push(clip);
  }
  return clips.length > 0 ? { clips, timed } : undefined;
}

function hashesOf(clip: ClipRef): string {
  return withAlternates(clip)
    .map(({ hash }) => hash)
    .join();
}

/** How long a mode's clips are promised for. The promise is renewed at half time, with no drawing. */
export class Lease {
  endEpochMs = 0;
  renewEpochMs = 0;
  private terms = "";

  /** `content` names what is promised, and nothing is promised past `deadlineEpochMs`. */
  keep(content: string, isLive: boolean, nowEpochMs: number, deadlineEpochMs: number): void {
    const terms = [content, isLive, Number.isFinite(deadlineEpochMs)].join();
    if (terms === this.terms && nowEpochMs < this.renewEpochMs) return;
    const lifeMs = isLive ? LIVE_CLIP_LIFE_MS : CLIP_LIFE_MS;
    this.terms = terms;
    this.endEpochMs = Math.min(nowEpochMs + lifeMs, deadlineEpochMs);
    this.renewEpochMs = nowEpochMs + lifeMs / 2;
  }
}
