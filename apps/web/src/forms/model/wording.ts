import { memberOf } from "./json.js";
import type { Rule } from "./rule.js";

const CAPITALS =
  /\b(api|url|id|rgb|pwm|lsb|gpio|fps|hz|mb|mqtt|mdns|tls|ddp|hub75|led|rp1|rio|nfl|nba|mlb|nhl|ncaa)\b/g;
const SPELLINGS = new Map(Object.entries({ hz: "Hz", mdns: "mDNS" }));

/** `api_base` becomes "API base". */
export function wordsOf(key: string): string {
  const words = key
    .replace(/[_-]+/g, " ")
    .trim()
    .replace(CAPITALS, (word) => SPELLINGS.get(word) ?? word.toUpperCase());
  return words.startsWith("mDNS") ? words : capitalized(words || key);
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function choiceLabel(rule: Rule, choice: unknown): string {
  const text = typeof choice === "string" ? choice : JSON.stringify(choice);
  const label = memberOf(rule.labels, text);
  if (typeof label === "string") return label;
  if (choice === null || choice === "") return "None";
  return /^[a-z][a-z\d_-]*$/.test(text) ? wordsOf(text) : text;
}

/** Such as "from 1 to 30", or nothing if there are no bounds. */
export function rangeOf({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Rule): string {
  if (minimum !== undefined && maximum !== undefined) return `from ${minimum} to ${maximum}`;
  return [
    minimum !== undefined && `of ${minimum} or more`,
    exclusiveMinimum !== undefined && `above ${exclusiveMinimum}`,
    maximum !== undefined && `up to ${maximum}`,
    exclusiveMaximum !== undefined && `below ${exclusiveMaximum}`,
  ]
    .filter(Boolean)
    .join(" and ");
}
