import { VegasMode } from "@glowsign/proto/reels";
import { pickAfter } from "./cursor.js";
import type { Entry, Lineup } from "./lineup.js";
import type { Ribbon, Segment } from "./memory.js";

/** A segment is chosen this many columns before it shows, which covers the rounding of times to milliseconds. */
export const ENTRY_LEAD = 1;
const ROUNDING_ERROR = 1e-6;

/** Drops the segments that have left, brings the visible ones up to date, and adds those that are about to enter. */
export function extendRibbon(before: Ribbon, lineup: Lineup, isVisible: boolean): Ribbon {
  const { separator_width: separator } = lineup.situation.settings.display.vegas_scroll;
  const { width } = lineup;
  let ribbon = withHeadAtZero(heldAtLeader(before, lineup.situation.layout?.leader.x ?? 0));
  const segments = ribbon.segments
    .map((segment) => refresh(segment, lineup, isVisible))
    .filter(({ x, width }) => width > 0 && x + width > 0);
  const last = segments.at(-1);
  ribbon = { ...ribbon, segments, tailX: last ? last.x + last.width : ribbon.tailX };

  // A new ribbon fills the sign at once. After that, all that is new enters from the right.
  const isNew = ribbon.tailX === undefined;
  for (
    let x = nextX(ribbon, separator);
    x <= ribbon.headX + width + ENTRY_LEAD + ROUNDING_ERROR;
    x = nextX(ribbon, separator)
  ) {
    const next = pickSegment(ribbon, lineup);
    if (!next) break;
    const segment = toSegment(next.entry, isNew ? x : Math.max(x, width));
    ribbon = { ...next.ribbon, segments: [...ribbon.segments, segment], tailX: segment.x + segment.width };
  }
  return ribbon;
}

export function nextX({ tailX }: Ribbon, separator: number): number {
  return tailX === undefined ? 0 : tailX + separator;
}

/** The segment that the ribbon stands still for. */
export function pausingSegment({ segments, headX }: Ribbon): Segment | undefined {
  return segments.find(({ x, pauseLeftMs }) => pauseLeftMs > 0 && headX + ROUNDING_ERROR >= x);
}

/** When a sign joins or leaves on the left, the wall's edge moves and the ribbon does not. */
function heldAtLeader(ribbon: Ribbon, leaderX: number): Ribbon {
  const shift = ribbon.tailX === undefined ? 0 : leaderX - (ribbon.leaderX ?? 0);
  return { ...ribbon, headX: ribbon.headX - shift, leaderX };
}

/** Keeps the numbers small however long the ribbon runs. */
function withHeadAtZero(ribbon: Ribbon): Ribbon {
  const shift = Math.floor(ribbon.headX + ROUNDING_ERROR);
  return {
    ...ribbon,
    headX: Math.max(0, ribbon.headX - shift),
    tailX: ribbon.tailX === undefined ? undefined : ribbon.tailX - shift,
    segments: ribbon.segments.map((segment) => ({ ...segment, x: segment.x - shift })),
  };
}

function refresh(segment: Segment, { ribbon, liveInRibbon, width }: Lineup, isVisible: boolean): Segment {
  const entry = ribbon.entries.get(segment.mode) ?? liveInRibbon.entries.get(segment.mode);
  if (entry?.reel === segment.reel && entry.clip.hash === segment.clip.hash) return segment;

  const isNewData = entry?.reel === segment.reel && entry.mode.edition === segment.edition && isVisible;
  if (entry?.reel === segment.reel && entry.clip.width === segment.clip.width && (entry.timed || !isNewData)) {
    return { ...segment, clip: entry.clip, edition: entry.mode.edition };
  }
  // New data waits for the next round. What is gone or changed leaves with no more of it than is already visible.
  return isNewData ? segment : { ...segment, width: Math.min(segment.width, width - segment.x), pauseLeftMs: 0 };
}

function pickSegment(ribbon: Ribbon, lineup: Lineup): { entry: Entry; ribbon: Ribbon } | undefined {
  const { live_weight: weight } = lineup.situation.settings.display.vegas_scroll;
  const isLiveDue = ribbon.sinceLive >= Math.ceil(lineup.ribbon.entries.size / weight);
  const live = isLiveDue ? pickAfter(lineup.liveInRibbon, ribbon.liveCursor) : undefined;
  if (live && (!live.wrapped || lineup.ribbon.entries.size === 0)) {
    return { entry: live.entry, ribbon: { ...ribbon, liveCursor: live.cursor } };
  }
  const other = pickAfter(lineup.ribbon, ribbon.cursor);
  const sinceLive = ribbon.liveCursor ? 1 : Math.min(ribbon.sinceLive + 1, lineup.ribbon.entries.size);
  return other && { entry: other.entry, ribbon: { ...ribbon, cursor: other.cursor, liveCursor: undefined, sinceLive } };
}

function toSegment({ mode, reel, clip }: Entry, x: number): Segment {
  const pauseLeftMs =
    mode.vegasMode === VegasMode.STATIC ? Math.ceil(mode.durationMs ?? mode.host.display_duration * 1000) : 0;
  return {
    mode: mode.name,
    edition: mode.edition,
    reel,
    clip,
    x,
    width: Math.max(1, clip.width),
    phaseMs: 0,
    pauseLeftMs,
  };
}
