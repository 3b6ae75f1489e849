import type { Usage } from "@glowsign/fleet-link";
import { nameFrom } from "../link/untrusted.js";

const DAYS_KEPT = 93;
export const DAY_MS = 86_400_000;
const MOST_MODES = 300;
/** For all of a day's counters together. */
const MOST_TOTALS = 2000;
/** The day on which summer time ends has 25 hours. */
const MOST_SECONDS = 25 * 3600;

/** One sign's day: for each of its counters, the seconds of each mode. Lists, since a mode may be called anything. */
export type DayTotals = readonly (readonly [counterId: string, modes: readonly (readonly [string, number])[]])[];

/** A total only rises, so a report that comes twice or late changes nothing. */
export function withUsage(totals: DayTotals, usage: Usage): DayTotals {
  const counterId = usage.counterId.slice(0, 16);
  const counters = new Map(totals);
  const modes = new Map(counters.get(counterId));
  let room = MOST_TOTALS - totals.reduce((count, [, each]) => count + each.length, 0);
  for (const { mode: written, seconds } of usage.modes.slice(0, MOST_MODES)) {
    const mode = nameFrom(written);
    if (seconds > 0 && (modes.has(mode) || room-- > 0))
      modes.set(mode, Math.max(modes.get(mode) ?? 0, Math.min(seconds, MOST_SECONDS)));
  }
  return modes.size > 0 ? [...counters.set(counterId, [...modes])] : totals;
}

export function secondsByMode(totals: DayTotals): Map<string, number> {
  const sums = new Map<string, number>();
  for (const [, modes] of totals) for (const [mode, seconds] of modes) sums.set(mode, (sums.get(mode) ?? 0) + seconds);
  return sums;
}

export function dayOf(epochMs: number): string {
  return new Date(epochMs).toISOString().slice(0, 10);
}

/** The oldest first. The last is tomorrow, which it already is in some time zones. */
export function keptDays(nowEpochMs: number): string[] {
  return Array.from({ length: DAYS_KEPT + 1 }, (_, index) => dayOf(nowEpochMs + (index + 1 - DAYS_KEPT) * DAY_MS));
}

export function isKept(day: string, nowEpochMs: number): boolean {
  const startMs = Date.parse(day);
  const ageInDays = Math.floor(nowEpochMs / DAY_MS) - startMs / DAY_MS;
  return ageInDays >= -1 && ageInDays < DAYS_KEPT && dayOf(startMs) === day;
}

export function keptForMs(day: string, nowEpochMs: number): number {
  return Math.ceil(Date.parse(day) + DAYS_KEPT * DAY_MS - nowEpochMs);
}
