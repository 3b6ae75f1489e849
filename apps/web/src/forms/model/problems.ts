import { parseColor } from "@glowsign/sdk-color";
import { count, isSecretMask, type Problem } from "@glowsign/api";
import { allFields, type Field } from "./field.js";
import { pathName } from "./json.js";
import { brokenKeywords } from "./resolve.js";
import type { Rule } from "./rule.js";
import { typesOf } from "./variants.js";
import { capitalized, rangeOf } from "./wording.js";

/** What to tell the owner, by the key of a field. */
export type Problems = ReadonlyMap<string, string>;

const MISSING = "This is needed.";
const NAMELESS = "Give it a name.";

/** Something that the owner may simply not have come to yet. */
export function isOmission(problem: string): boolean {
  return problem === MISSING || problem === NAMELESS;
}

/** The rest are checked by the sign, or by a control that can give nothing else. */
const FORMATS = new Map<string, { readonly fits: (text: string) => boolean; readonly words: string }>([
  ["uri", { fits: (text) => URL.canParse(text), words: "a whole address, such as https://example.org" }],
  ["color", { fits: (text) => parseColor(text) !== undefined, words: "a colour, such as orange or #ff8000" }],
  ["timezone", { fits: isTimeZone, words: "a time zone, such as Asia/Tokyo" }],
  ["email", { fits: (text) => /^[^\s@]+@[^\s@]+$/.test(text), words: "an email address" }],
]);

export function findProblems(root: Field): Problems {
  const found = [...allFields(root)].map((field) => [field.key, problemOf(field)] as const);
  return new Map(found.filter((each): each is [string, string] => each[1] !== undefined));
}

function problemOf({ path, rule, value, kind, isRequired, isWritten }: Field): string | undefined {
  if (path.at(-1) === "") return NAMELESS;
  const isEmpty = value === undefined || (value === "" && isWritten) || (value === null && kind === "secret");
  if (isEmpty && isRequired && kind !== "group" && !rule.enum?.includes(value)) return MISSING;
  if (!isWritten || value === null || isSecretMask(value)) return undefined;
  if (kind === "color" && parseColor(value) === undefined && value !== "")
    return `Enter ${FORMATS.get("color")?.words}.`;
  const format = FORMATS.get(rule.textFormat ?? "");
  if (format && typeof value === "string" && value !== "" && !format.fits(value)) return `Enter ${format.words}.`;
  // What is inside has fields of its own.
  const { properties, items, required, ...own } = rule;
  const [keyword] = brokenKeywords(own, value);
  return keyword && explain(keyword, rule);
}

function explain(keyword: string, rule: Rule): string {
  const type = typesOf(rule)[0];
  switch (keyword) {
    case "enum":
      return "Pick one of the choices.";
    case "multipleOf":
      return `Enter a multiple of ${rule.multipleOf ?? 1}.`;
    case "minLength":
      return rule.minLength === 1
        ? "This cannot be empty."
        : `Enter at least ${count(rule.minLength ?? 0, "character")}.`;
    case "maxLength":
      return `Keep it to ${count(rule.maxLength ?? 0, "character")}.`;
    case "minItems":
    case "minProperties":
      return `It needs at least ${count(rule[keyword] ?? 0, "item")}.`;
    case "maxItems":
    case "maxProperties":
      return `It can have ${count(rule[keyword] ?? 0, "item")} at most.`;
    case "uniqueItems":
      return "Two of these are the same.";
    default:
      if (type !== "integer" && type !== "number") return "This setting cannot have that value.";
      return `Enter a ${type === "integer" ? "whole " : ""}number ${rangeOf(rule)}`.trim() + ".";
  }
}

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    return true;
  } catch {
    return false;
  }
}

/**
 * Finds the fields that a refusal names. Of an instance the sign says `"a.b" must be…; "c": …`, and of its own
 * settings `a.b must be…`.
 */
export function placeRefusal(root: Field, { message, hint }: Problem): Problems {
  const placed = new Map<string, string>();
  for (const { key, path } of allFields(root)) {
    const name = pathName(path);
    const quoted = after(message, `: "${name}"`) ?? after(message, `; "${name}"`) ?? after(`^${message}`, `^"${name}"`);
    const bare = after(`: ${message}`, `: ${name} `);
    const complaint = (quoted?.split(/; (?="|and \d+ more)/)[0] ?? bare)?.replace(/^:? ?|\.$/g, "");
    if (path.length === 0 || !complaint) continue;
    const sentence = /^(must|is|has|cannot) /.test(complaint) ? `It ${complaint}.` : `${capitalized(complaint)}.`;
    placed.set(key, bare && hint ? `${sentence} ${hint}` : sentence);
  }
  return placed;
}

function after(text: string, marker: string): string | undefined {
  const at = text.indexOf(marker);
  return at < 0 ? undefined : text.slice(at + marker.length);
}
