import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readJsonText } from "@glowsign/files";
import { valueOf } from "@glowsign/testing/services";
import { editJson } from "./json-edits.js";
import { rewriteJson } from "./rewrite-json.js";

test.each([
  ['{\n  "a": 1, // one\n  // two\n  "b": { "c": 2 },\n}', ["b"], '{\n  "a": 1, // one\n  // two\n}'],
  ['{\r\n\t"a": 1, // one\r\n\t"b": 2\r\n}', ["b"], '{\r\n\t"a": 1 // one\r\n}'],
  ['{ "a": 1 /* , */, "b": 2 }', ["a"], '{ /* , */ "b": 2 }'],
  ['{ "a": ["x", "y"] }', ["a", 1], '{ "a": ["x"] }'],
  ['{ "a": 1 }', ["b", "c"], '{ "a": 1 }'],
])("a removal leaves the comments and the layout (%#)", (text, path, edited) => {
  expect(editJson(text, { path })).toBe(edited);
});

test("a value is set in place, or added in the file's own indent", () => {
  expect(editJson('{ "a": { "b": 1 } } // c', { path: ["a", "b"], value: 2 })).toBe('{ "a": { "b": 2 } } // c');
  expect(editJson('{\n\t"a": 1\n}', { path: ["b", "c"], value: 2 })).toBe('{\n\t"a": 1,\n\t"b": {\n\t\t"c": 2\n\t}\n}');
});

test.each([
  ['{\n  "a": 1 // one\n}', '{\n  "a": 1, // one\n  "b": 2\n}'],
  ['{\r\n  "a": 1, // one\r\n  // end\r\n}', '{\r\n  "a": 1, // one\r\n  "b": 2,\r\n  // end\r\n}'],
  ['{ "a": 1 }', '{ "a": 1, "b": 2 }'],
  ["{ // none yet\n}", '{ // none yet\n  "b": 2\n}'],
])("an addition leaves each comment on its line (%#)", (text, edited) => {
  expect(editJson(text, { path: ["b"], value: 2 })).toBe(edited);
});

test("a rewrite keeps the comments of the items that stay", () => {
  const text = '[\n  "a", // first\n  "b",\n  "c" // last\n]';
  expect(rewriteJson(text, ["a", "b", "c"], ["a", "c"])).toBe('[\n  "a", // first\n  "c" // last\n]');
});

test("a rewrite says exactly what it was asked to, however the text was laid out", () => {
  const key = fc.constantFrom("a", "b", "eng.1", "__proto__", "10", "");
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<unknown>(1, "01234", "// \n", null, true),
      fc.array(tie("value"), { maxLength: 4 }),
      fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
    ),
  }));
  fc.assert(
    fc.property(value, value, fc.constantFrom(0, 2), (before, after, indent) => {
      const text = JSON.stringify({ root: before }, null, indent).replaceAll("\n", " // note\n\u00a0");
      const rewritten = rewriteJson(text, { root: before }, { root: after });
      expect(isDeepStrictEqual(valueOf(readJsonText(rewritten, "it")).value, { root: after })).toBe(true);
    }),
    { numRuns: 500 },
  );
});
