import { type ReactNode, useSyncExternalStore } from "react";
import { dayAndTime } from "../../ui/dates.js";

const TICK_MS = 5000;
const RELATIVE = new Intl.RelativeTimeFormat("en");
const UNITS = [
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
] as const;

function onTick(tell: () => void): () => void {
  const timer = setInterval(tell, TICK_MS);
  return () => clearInterval(timer);
}

/** The time, to within a few seconds. The hub does not tell of time passing. */
export function useNow(): number {
  return useSyncExternalStore(onTick, () => Math.floor(Date.now() / TICK_MS) * TICK_MS);
}

/** "5 minutes ago", or "in 7 days". */
export function When({ time, isAhead = false }: { readonly time: string; readonly isAhead?: boolean }): ReactNode {
  const offsetMs = Date.parse(time) - useNow();
  const [unit, unitMs] = UNITS.find(([, unitMs]) => Math.abs(offsetMs) >= unitMs * 0.98) ?? [];
  const near = isAhead ? "within a minute" : "just now";
  return (
    <time dateTime={time} title={dayAndTime(time)}>
      {unit ? RELATIVE.format(Math.round(offsetMs / unitMs), unit) : near}
    </time>
  );
}
