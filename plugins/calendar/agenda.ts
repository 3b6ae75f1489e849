import { addDays, asText, type EffectContext, gather, startOfDay } from "glowsign/sdk";
import type { Settings } from "./settings.generated.js";

export interface Entry {
  readonly title: string;
  readonly location?: string;
  readonly allDay: boolean;
  readonly tentative: boolean;
  readonly startEpochMs: number;
  /** Exclusive. */
  readonly endEpochMs: number;
  /** Its calendar's place in the settings. */
  readonly calendarIndex: number;
}

/** Shorter than the usual time between updates, so that each of them finds the latest. */
const MAX_AGE_SECONDS = 300;
/** These move up as the first ones end. */
const SPARE_ENTRIES = 20;
/** An event with no length stays this long, or it would never be "now". */
const LEAST_STAY_MS = 5 * 60_000;

/** Earliest first, or null if there is no calendar yet. Fails only if they all do. */
export async function fetchAgenda(context: EffectContext<Settings>): Promise<Entry[] | null> {
  const { config, log } = context;
  // A form leaves an empty row where nothing was entered.
  const calendars = [...config.calendars.entries()].filter(([, url]) => url !== "");
  if (calendars.length === 0) return null;
  const parts = calendars.map(([index, url]) => ({
    name: `Calendar ${index + 1}`,
    work: fetchCalendar(url, index, context),
  }));
  const lists = await gather(parts, log);

  // People who share a home are often invited to the same things.
  const distinct = new Map<string, Entry>();
  for (const entry of lists.flat()) {
    const key = JSON.stringify([entry.title, entry.startEpochMs, entry.endEpochMs]);
    if (!distinct.has(key)) distinct.set(key, entry);
  }
  return [...distinct.values()]
    .sort((a, b) => a.startEpochMs - b.startEpochMs)
    .slice(0, config.max_events + SPARE_ENTRIES);
}

/** What to show at this moment. */
export function comingUp(agenda: readonly Entry[], { days_ahead, max_events }: Settings, now: Date): Entry[] {
  const horizonMs = addDays(startOfDay(now), days_ahead + 1).getTime();
  return agenda
    .filter((entry) => leavesAt(entry) > now.getTime() && entry.startEpochMs < horizonMs)
    .slice(0, max_events);
}

export function leavesAt({ startEpochMs, endEpochMs }: Entry): number {
  return endEpochMs > startEpochMs ? endEpochMs : startEpochMs + LEAST_STAY_MS;
}

async function fetchCalendar(
  url: string,
  calendarIndex: number,
  { config, http, now }: EffectContext<Settings>,
): Promise<Entry[]> {
  // One day more than is shown, which comes into view at midnight.
  const range = {
    from: new Date(now.getTime() - LEAST_STAY_MS),
    until: addDays(startOfDay(now), config.days_ahead + 2),
  };
  const { events } = await http.calendar(url, { ...range, maxAge: MAX_AGE_SECONDS });
  return events
    .filter(({ allDay }) => config.show_all_day || !allDay)
    .slice(0, config.max_events + SPARE_ENTRIES)
    .map(({ title, location, allDay, tentative, start, end }) => ({
      title: asText(title, 120) ?? "Busy",
      location: asText(location, 80),
      allDay,
      tentative,
      startEpochMs: Date.parse(start),
      endEpochMs: Date.parse(end),
      calendarIndex,
    }));
}
