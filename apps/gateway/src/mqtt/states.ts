import { type Concern, readOverview, TOPIC_ROUTES, type TopicValues } from "@glowsign/api";
import type { SignSettings } from "@glowsign/settings";

/** The select's choice for leaving the sign to itself. No mode can have this name. */
export const AUTOMATIC = "(automatic)";

/** What is followed of the sign's events. */
export const FOLLOWED = [
  "display",
  "on_demand",
  "modes",
  "notifications",
  "services",
  "settings",
  "instances",
  "fleet",
] as const;

/** A value is missing until it is known, and while its service is down. */
export type Facts = { [Name in (typeof FOLLOWED)[number]]?: TopicValues[Name] };

export type StateName =
  | "power"
  | "brightness"
  | "vegas"
  | "mode"
  | "showing"
  | "source"
  | "panel_brightness"
  | "notifications"
  | "problem"
  | "concerns"
  | "last_error";

export type States = Partial<Record<StateName, string | number>>;

const MOST_CONCERNS = 20;

/** The payload of each state topic. One that is not known is left as it was. */
export async function statesOf(facts: Facts, { display: controls }: SignSettings): Promise<States> {
  const { display, on_demand, notifications } = facts;
  const concerns = await concernsOf(facts);
  const asked = on_demand?.active ? on_demand.mode : AUTOMATIC;
  return {
    power: onOrOff(controls.power),
    brightness: controls.hardware.brightness,
    vegas: onOrOff(controls.vegas_scroll.enabled),
    // Home Assistant refuses a state that is not among the choices.
    mode: on_demand && (modeChoices(facts).includes(asked) ? asked : AUTOMATIC),
    showing: display?.mode ?? display?.source,
    source: display?.source,
    panel_brightness: display?.brightness,
    notifications: notifications?.notifications.length,
    problem: concerns && onOrOff(concerns.some(({ severity }) => severity === "error")),
    concerns: concerns && JSON.stringify({ concerns: concerns.slice(0, MOST_CONCERNS) }),
  };
}

/** Each instance that is switched on, followed by its modes if it has several. */
export function modeChoices({ modes }: Facts): string[] {
  const usable = modes?.modes.filter(({ standing }) => standing !== "disabled") ?? [];
  return [...new Set([AUTOMATIC, ...usable.flatMap(({ instance, name }) => [instance, name]).filter(Boolean)])];
}

async function concernsOf(facts: Facts): Promise<readonly Concern[] | undefined> {
  if (!facts.services || !FOLLOWED.every((topic) => topic in facts)) return undefined;
  const get = <T>(path: string): Promise<T | undefined> => {
    const topic = FOLLOWED.find((each) => TOPIC_ROUTES[each] === path);
    return Promise.resolve((topic && facts[topic]) as T | undefined);
  };
  return (await readOverview(facts.services, get)).concerns;
}

function onOrOff(isOn: boolean): string {
  return isOn ? "ON" : "OFF";
}
