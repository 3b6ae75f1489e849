import type { CalendarEvent } from "glowsign/sdk";
import type { CalendarRange } from "../decoder.js";
import type { Component } from "./components.js";
import { Schedule, type Span, touches } from "./schedule.js";
import { DAY_MS, readStamp, type Stamp } from "./times.js";
import type { Zones } from "./zones.js";

/** Of more than these, the earliest are kept. */
export const MOST_EVENTS = 2000;
export const LONGEST_TEXT = 500;

/** Those of one event that touch the range. `versions` are its series and its overrides, oldest first. */
export function occurrences(
  id: string,
  versions: readonly Component[],
  zones: Zones,
  range: CalendarRange,
): CalendarEvent[] {
  const series = versions.findLast((event) => !replacedBy(event));
  if (series && statusOf(series) === "CANCELLED") return [];
  const seriesStart = series && startOf(series);

  // Two overrides may spell the same occurrence in different zones, so they are told apart by its instant.
  const overrides = new Map<number, Component>();
  for (const event of versions) {
    const replaced = replacedBy(event);
    if (!replaced) continue;
    const originalMs = new Schedule(event, seriesStart ?? replaced, zones).instantOf(replaced);
    overrides.set(originalMs, event.without("RRULE", "RDATE", "EXDATE"));
  }

  const describe = (event: Component, { startMs, endMs }: Span, originalMs = startMs): CalendarEvent => {
    const location = event.text("LOCATION", ", ")?.replaceAll(",,", ",").slice(0, LONGEST_TEXT);
    return {
      id: `${id}/${new Date(originalMs).toISOString()}`,
      title: (event.text("SUMMARY") ?? series?.text("SUMMARY") ?? "").slice(0, LONGEST_TEXT),
      ...(location && { location }),
      allDay: startOf(event)?.isDate ?? false,
      start: new Date(startMs).toISOString(),
      end: new Date(endMs).toISOString(),
      tentative: statusOf(event) === "TENTATIVE",
    };
  };
  const scheduleOf = (event: Component): Schedule | undefined => {
    const start = startOf(event);
    return start && statusOf(event) !== "CANCELLED" ? new Schedule(event, start, zones) : undefined;
  };
  const single = [...overrides].flatMap(([originalMs, event]) =>
    (scheduleOf(event)?.spans(range, [], MOST_EVENTS) ?? []).map((span) => describe(event, span, originalMs)),
  );
  const schedule = series && scheduleOf(series);
  if (!schedule) return single;

  const replaced = versions.flatMap((event) => replacedBy(event) ?? []);
  const onward = [...overrides].filter(([, event]) => event.first("RECURRENCE-ID")?.isOnward).sort(([a], [b]) => a - b);
  const unchanged = schedule
    .spans(range, replaced, MOST_EVENTS)
    .filter(({ startMs }) => startMs < (onward[0]?.[0] ?? Infinity))
    .map((span) => describe(series, span));
  // "This and future" moves each later occurrence as far as its own, until the next such change.
  const changed = onward.flatMap(([originalMs, event], index) => {
    const change = scheduleOf(event);
    if (!change) return [];
    const first = change.movedFrom(originalMs, originalMs);
    const sources = {
      ...range,
      fromEpochMs: Math.max(originalMs, range.fromEpochMs - (first.endMs - originalMs) - DAY_MS),
      untilEpochMs: Math.min(
        onward[index + 1]?.[0] ?? Infinity,
        range.untilEpochMs - (first.startMs - originalMs) + DAY_MS,
      ),
    };
    return schedule.spans(sources, replaced, MOST_EVENTS).flatMap(({ startMs }) => {
      const span = change.movedFrom(originalMs, startMs);
      return startMs > originalMs && touches(span, range) ? describe(event, span, startMs) : [];
    });
  });
  return [...unchanged, ...changed, ...single];
}

export function startOf(event: Component): Stamp | undefined {
  return readStamp(event.first("DTSTART")) ?? replacedBy(event);
}

function replacedBy(event: Component): Stamp | undefined {
  return readStamp(event.first("RECURRENCE-ID"));
}

function statusOf(event: Component): string | undefined {
  return event.text("STATUS")?.toUpperCase();
}
