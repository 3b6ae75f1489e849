import { type ParseError, printParseErrorCode, visit } from "jsonc-parser";
import { mapComments } from "./json-comments.js";

/** Something wrong at a place in a text. */
export interface Mistake {
  readonly offset: number;
  readonly cause: string;
  readonly hint: string;
}

export const SYNTAX = { allowTrailingComma: true, allowEmptyContent: true };
const MAX_DEPTH = 64;

type Explanation = readonly [cause: string, hint: string];

const BAD_NUMBER: Explanation = [
  "this number is malformed",
  "Write it as 7 or 0.5, or in double quotes if it is text.",
];
const BAD_ESCAPE: Explanation = ["this text has a backslash that starts no escape", "Write a backslash as \\\\."];
const CURLY_QUOTE: Explanation = [
  "this is a curly quote",
  'Use straight double quotes ("), and switch off smart quotes in your editor.',
];

const BY_CODE: Partial<Record<ReturnType<typeof printParseErrorCode>, Explanation>> = {
  InvalidNumberFormat: BAD_NUMBER,
  UnexpectedEndOfNumber: BAD_NUMBER,
  InvalidUnicode: BAD_ESCAPE,
  InvalidEscapeCharacter: BAD_ESCAPE,
  InvalidCharacter: ["this text has a tab or another control character in it", "Remove it, or write a tab as \\t."],
  UnexpectedEndOfString: [
    "this text has no closing quote",
    'End it with " on the same line. Write a line break as \\n.',
  ],
  UnexpectedEndOfComment: ["this comment is never closed", "End it with */."],
  PropertyNameExpected: ["a key is expected here", 'Write each entry as "key": value.'],
  ColonExpected: ["a colon is missing after the key", 'Write each entry as "key": value.'],
  EndOfFileExpected: ["there is more after the last closing bracket", "Look for a } too many, here or further up."],
};

/** By how a word that is not JSON starts. */
const BY_WORD: readonly (readonly [RegExp, Explanation])[] = [
  [/^[“”„‟‘’‚«»″]/, CURLY_QUOTE],
  [/^```/, ["this is a Markdown fence", "Remove the lines of backticks around the JSON."]],
  [/^['`]/, ["JSON has no single quotes", 'Use double quotes (").']],
  [/^#[\da-f]{3,8}\s*(?:[,}\]]|$)/i, ["this colour has no quotes", 'Write it as "#ff8800".']],
  [/^#/, ["# does not start a comment", "Start a comment with //."]],
  [/^=/, ["there is = where a colon belongs", 'Write each entry as "key": value.']],
  [/^;/, ["there is a semicolon where a comma belongs", "Use a comma."]],
  [/^(?:[+.\-−–]\s*[\d.]|NaN\b|Infinity\b)/, BAD_NUMBER],
  [/^(?:true|false|null|none)\b/i, ["this word is not spelled as JSON spells it", "Write true, false or null."]],
  [/^\p{C}/u, ["there is an invisible character here", "Delete it, or save the file again as plain text in UTF-8."]],
];

export function firstMistakeIn(text: string): Mistake | undefined {
  let mistake: Mistake | undefined;
  let depth = 0;
  // Only a throw stops the parser, which would otherwise go on until the stack overflows.
  const stopAt = (found: Mistake): never => {
    mistake = found;
    throw new SyntaxError(found.cause);
  };
  const enter = (offset: number): void => {
    if (++depth > MAX_DEPTH)
      stopAt({ offset, cause: `brackets are nested more than ${MAX_DEPTH} deep`, hint: "Close the ones before it." });
  };
  const leave = (): void => {
    depth--;
  };
  try {
    visit(
      text,
      {
        onObjectBegin: enter,
        onArrayBegin: enter,
        onObjectEnd: leave,
        onArrayEnd: leave,
        onError: (error, offset, length) => stopAt(explainSyntaxError(text, { error, offset, length })),
      },
      SYNTAX,
    );
  } catch (thrown) {
    if (!mistake) throw thrown;
  }
  return mistake;
}

/** Says what a person did, where the parser says only what it expected. */
function explainSyntaxError(text: string, { error, offset, length }: ParseError): Mistake {
  const at = (place: number, [cause, hint]: Explanation): Mistake => ({ offset: place, cause, hint });
  const code = printParseErrorCode(error);
  const token = text.slice(offset, offset + length);
  const before = mapComments(text.slice(0, offset), (comment) => " ".repeat(comment.length)).trimEnd();
  const touches = before.length === offset;

  if (text.startsWith("{\\rtf")) return at(0, ["the file was saved as rich text", "Save it as plain text."]);
  if (code === "UnexpectedEndOfString" && /[“”]/.test(token)) return at(offset + token.search(/[“”]/), CURLY_QUOTE);
  if (offset >= text.length && code !== "UnexpectedEndOfComment")
    return at(before.length, ["the file ends before its brackets are closed", "Add the missing } or ]."]);
  if (touches && /\d$/.test(before) && /^[\w:.%]/.test(token)) return at(before.search(/[-\d.]{1,40}$/), BAD_NUMBER);
  if (code === "PropertyNameExpected" && /\d,$/.test(before) && /^\d/.test(token))
    return at(before.length - 1, ["this number has a decimal comma", "Write it with a point, as in 0.5."]);
  if (code === "InvalidSymbol") {
    const rest = text.slice(offset, offset + 40).split(/[\r\n]/)[0] ?? "";
    if (touches && before.endsWith('"') && /^[\p{L}\d]/u.test(token))
      return at(offset - 1, [
        "this quote ends a text too early",
        'Write a quote inside a text as \\", or close the text before it.',
      ]);
    const known = BY_WORD.find(([start]) => start.test(rest))?.[1];
    // A value may be a secret, so only a key is repeated.
    const isKey = /[{,]$/.test(before) && /^\s*:(?!\/)/.test(text.slice(offset + length));
    return at(
      offset,
      known ?? [`${isKey ? token.slice(0, 40) : "this text"} has no quotes`, 'Put keys and text in double quotes (").'],
    );
  }
  if (code === "CommaExpected") {
    if (token === "}" || token === "]")
      return at(offset, [`this ${token} does not match the bracket that is open`, "Close { with } and [ with ]."]);
    if (token === ":") return at(offset, ["this colon is out of place", "Look for a missing {, ] or comma before it."]);
    return at(before.length, ["a comma is missing", "Put a comma between entries."]);
  }
  if (code !== "ColonExpected" && code !== "EndOfFileExpected" && token === "," && !before.endsWith(":"))
    return at(offset, ["there is a comma too many", "Remove it."]);
  return at(
    offset,
    BY_CODE[code] ?? ["a value is missing", "Write a number, a text, true, false, a list or an object."],
  );
}
