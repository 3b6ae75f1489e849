// Finds secrets in text that cannot be parsed, by the keys before them. In doubt, it masks.
import { isSecretMask } from "@glowsign/api";
import { readJsonText } from "@glowsign/files";
import type { SecretValue } from "./secret.vault.js";
import type { Secrecy } from "./sections.js";

const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const KEY = /["'“”]([^"'“”\r\n]+)["'“”]\s*[:=]/y;
/** Without a quote, or without its colon. */
const MISWRITTEN_KEY = /["'“”]?([\w.-]{1,64})(?:["'“”]?[ \t]*[:=](?!\/)|["'“”](?=\s))/y;
/** A quote closes a text only where an entry could end. One that is never closed takes the rest of its line. */
const QUOTED = /["'“”]((?:\\.|[^\r\n])*?)(?:["'“”](?=[ \t]*(?:[,;}\]]|\/[/*]|$)|[ \t]+["'“”])|,?[ \t]*$)/my;
const BARE = /[^\s,{}[\]]+/y;
const KEY_IN_A_COMMENT = /"([^"\r\n]+)"\s*:\s*/g;
const VALUE_IN_A_COMMENT = /^(?:"(?:\\.|[^"\r\n])*"?|(?:[[{][^\]}]*?|[^\s,}\]]+?)(?=[\]}]|\*\/|$)|[^\s,}\]]+)/;

export interface Masking {
  readonly secrecyOf: (key: string) => Secrecy;
  /** Gives the mask. */
  readonly hide: (value: SecretValue, key: string, secrecy: Secrecy) => string;
}

interface Scope {
  readonly key: string;
  readonly secrecy: Secrecy;
  readonly isList?: boolean;
}

const OUTSIDE: Scope = { key: "", secrecy: "public" };

/** Masks all from each key that is not public up to the next key, and all within the brackets after a secret one. */
export function maskByKeys(text: string, masking: Masking, start = OUTSIDE): string {
  const open: Scope[] = [];
  let scope = start;
  /** Only after a comma or a bracket is a word taken for a key that is not written as one. */
  let isEntryDue = false;
  let isValueDue = start !== OUTSIDE;
  let [masked, at] = ["", 0];
  const match = (pattern: RegExp): RegExpExecArray | null => Object.assign(pattern, { lastIndex: at }).exec(text);
  const pass = (token: string, replacement = token): void => {
    masked += replacement;
    at += token.length;
  };

  while (at < text.length) {
    const character = text.charAt(at);
    const outer = open.at(-1) ?? start;
    const comment = match(COMMENT);
    const key = isValueDue ? null : (match(KEY) ?? (isEntryDue && !outer.isList ? match(MISWRITTEN_KEY) : null));
    if (/\s/.test(character)) pass(character);
    else if (comment) pass(comment[0], maskComment(comment[0], masking));
    else if (key) {
      const [token, name = ""] = key;
      scope = { key: name, secrecy: outer.secrecy === "secret" ? "secret" : masking.secrecyOf(name) };
      pass(token);
      [isEntryDue, isValueDue] = [false, true];
    } else if (",{}[]".includes(character)) {
      if ("{[".includes(character)) open.push({ ...scope, isList: character === "[" });
      else if (character !== ",") scope = open.pop() ?? scope;
      pass(character);
      [isEntryDue, isValueDue] = [true, false];
    } else {
      const [token = character, quoted] = match(QUOTED) ?? match(BARE) ?? [];
      // A value that is missing, or has no closing quote, runs on into the next entry.
      pass(token, scope.secrecy === "public" ? maskComment(token, masking) : maskToken(token, quoted, scope, masking));
      [isEntryDue, isValueDue] = [/[,;]\s*$/.test(token), false];
    }
  }
  return masked;
}

/** A comment is prose, so only an entry that was commented out counts, and only under a key that is surely secret. */
export function maskComment(comment: string, masking: Masking): string {
  let [masked, copiedTo] = ["", 0];
  for (const { 0: label, 1: key = "", index } of comment.matchAll(KEY_IN_A_COMMENT)) {
    if (index < copiedTo || masking.secrecyOf(key) !== "secret") continue;
    const from = index + label.length;
    const [value = ""] = VALUE_IN_A_COMMENT.exec(comment.slice(from)) ?? [];
    masked += comment.slice(copiedTo, from) + maskByKeys(value, masking, { key, secrecy: "secret" });
    copiedTo = from + value.length;
  }
  return masked + comment.slice(copiedTo);
}

function maskToken(token: string, quoted: string | undefined, { key, secrecy }: Scope, { hide }: Masking): string {
  const written = quoted ?? token;
  const { value } = readJsonText(quoted === undefined ? token : `"${quoted}"`, "").unwrapOr({ value: written });
  if (typeof value === "number") return `"${hide(value, key, secrecy)}"`;
  if (typeof value !== "string" || value === "" || isSecretMask(value)) return token;
  return token.replace(written, () => hide(value, key, secrecy));
}
