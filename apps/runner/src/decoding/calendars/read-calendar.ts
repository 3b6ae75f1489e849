import type { Calendar, CalendarEvent } from "glowsign/sdk";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import type { CalendarRange, Document } from "../decoder.js";
import { wrongContent } from "../wrong-content.js";
import { type Component, readComponents } from "./components.js";
import { LONGEST_TEXT, MOST_EVENTS, occurrences, startOf } from "./occurrences.js";
import { ianaZone, Zones } from "./zones.js";

const LAST_EPOCH_MS = Date.UTC(9999, 0);

/** The occurrences of an iCalendar file's events that touch a range of time. */
export function readCalendar(document: Document, range: CalendarRange): Result<Calendar, Status> {
  const local = ianaZone(range.timezone);
  if (!local)
    return invalid("TIMEZONE_UNKNOWN", `"${range.timezone}" is not a time zone.`, "Use a name like Europe/Paris.");
  if (!(range.fromEpochMs <= range.untilEpochMs && Math.max(-range.fromEpochMs, range.untilEpochMs) <= LAST_EPOCH_MS)) {
    return invalid(
      "CALENDAR_RANGE_INVALID",
      "The range of dates is not valid.",
      "Give a `from` that is before `until`.",
    );
  }

  const calendars = readComponents(document);
  if (calendars.length === 0) {
    const hint = "Use the calendar's iCal address, which usually ends in .ics. It has to work without signing in.";
    return err(wrongContent(document.bytes, "NOT_A_CALENDAR", "a calendar", hint));
  }
  if (calendars.some(({ ended }) => !ended)) {
    return invalid("CALENDAR_CUT_OFF", "The calendar is cut off before its end.", "It will be tried again.");
  }
  const written = calendars.flatMap((calendar) => calendar.named("VEVENT"));
  if (written.length > 0 && !written.some((event) => startOf(event))) {
    const message = `No event has a start that can be read. The first is "${written[0]?.text("DTSTART") ?? ""}".`;
    return invalid("CALENDAR_DAMAGED", message, "A start looks like 20260302T090000.");
  }

  let events: CalendarEvent[] = [];
  for (const calendar of calendars) {
    const zones = new Zones(calendar, local, range.untilEpochMs);
    for (const [id, versions] of groupById(calendar.named("VEVENT"))) {
      events.push(...occurrences(id, versions, zones, range));
      if (events.length > MOST_EVENTS * 2) events = earliest(events);
    }
  }
  const name = calendars[0]?.text("X-WR-CALNAME") ?? calendars[0]?.text("NAME");
  return ok({ ...(name && { name: name.slice(0, LONGEST_TEXT) }), events: earliest(events) });
}

function invalid(reason: string, message: string, hint: string): Result<never, Status> {
  return err(status("INVALID_ARGUMENT", reason, message, { hint }));
}

function earliest(events: CalendarEvent[]): CalendarEvent[] {
  const order = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return events.sort((a, b) => order(a.start, b.start) || order(a.title, b.title)).slice(0, MOST_EVENTS);
}

/**
 * Each event with its other versions and its overrides, lowest SEQUENCE first. One with no UID stands alone. So does
 * one that was copied along with its UID: it has another start, and nothing says that it is a later version.
 */
function groupById(events: readonly Component[]): Map<string, Component[]> {
  const groups = new Map<string, Component[]>();
  const startsByVersion = new Map<string, string | undefined>();
  const isCopy = (event: Component): boolean => {
    if (event.first("RECURRENCE-ID")) return false;
    const version = JSON.stringify(["UID", "SEQUENCE", "DTSTAMP", "LAST-MODIFIED"].map((name) => event.text(name)));
    if (!startsByVersion.has(version)) startsByVersion.set(version, event.text("DTSTART"));
    return startsByVersion.get(version) !== event.text("DTSTART");
  };
  events.forEach((event, index) => {
    const id = (isCopy(event) ? undefined : event.text("UID")) ?? `event-${index + 1}`;
    if (!groups.get(id)?.push(event)) groups.set(id, [event]);
  });
  const sequenceOf = (event: Component): number => Number(event.text("SEQUENCE")) || 0;
  for (const group of groups.values()) group.sort((a, b) => sequenceOf(a) - sequenceOf(b));
  return groups;
}
