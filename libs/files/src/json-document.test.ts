import fc from "fast-check";
import { expect, it } from "vitest";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { readJsonText } from "./json-document.js";

const read = (text: string) => readJsonText(text, "a.json");

it("reads what JSON.parse reads", () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 5 }), (text) => {
      expect(valueOf(read(text)).value).toEqual(JSON.parse(text));
    }),
  );
});

it("gives a value or a place for any run of tokens", () => {
  const token = fc.constantFrom("{", "}", "[", "]", ":", ",", '"a"', '"', "1", "-", "x", "/*", "//", "\n", " ", "\\");
  fc.assert(
    fc.property(fc.array(token), (tokens) => {
      const document = read(tokens.join(""));
      if (document.isOk()) expect(document.value.positionOf(["a", 0]).line).toBeGreaterThan(0);
      else expect(document.error.message).toMatch(/^a\.json, line \d+, column \d+: /);
    }),
  );
});

it("takes comments, trailing commas and pasted spaces, and leaves text as it is", () => {
  const text = '// "{\r\n{\u00a0"a": ["01234", "// “x”\u00a0",], /* } */\u200b}';
  expect(valueOf(read(text)).value).toEqual({ a: ["01234", "// “x”\u00a0"] });
});

it("treats any key as a key, in the file's order", () => {
  const document = valueOf(read('{ "10": 1, "2": 2, "eng.1": 3, "__proto__": { "x": 4 } }'));
  expect(document.keysOf([])).toEqual(["10", "2", "eng.1", "__proto__"]);
  expect(JSON.stringify(document.value)).toContain('"__proto__":{"x":4}');
});

it.each(["\n", "\r\n", "\r"])("finds the line of a path, or of its nearest holder (%j)", (lineEnd) => {
  const document = valueOf(read(["{", '"a":', "[", "1,", '{ "b": 2 }', "]}"].join(lineEnd)));
  const paths = [[], ["a"], ["a", 0], ["a", 1, "b"], ["a", 9], ["z", "y"]];
  expect(paths.map((path) => document.positionOf(path).line)).toEqual([1, 2, 4, 5, 2, 1]);
});

it.each([
  ["// nothing", "1, column 1: the file is empty"],
  ["{ “a”: 1 }", "1, column 3: this is a curly quote"],
  ['{ "a": "b” }', "1, column 10: this is a curly quote"],
  ["{ 'a': 1 }", "1, column 3: JSON has no single quotes"],
  ['{ "a": 1 // one\n  "b": 2 }', "1, column 9: a comma is missing"],
  ['{ "a": 1,\n  "a": 2 }', '2, column 3: the key "a" is already on line 1'],
  ['{ "a": 1,, "b": 2 }', "1, column 10: there is a comma too many"],
  ['{ "a": , "b": 2 }', "1, column 8: a value is missing"],
  ['{ "a" 1 }', "1, column 7: a colon is missing after the key"],
  ["{ a: 1 }", "1, column 3: a has no quotes"],
  [`{ "a": hunter2 }`, "1, column 8: this text has no quotes"],
  ['{ "a": True }', "1, column 8: this word is not spelled as JSON spells it"],
  ['{ "a": #ff8800 }', "1, column 8: this colour has no quotes"],
  ["```json\n{}\n```", "1, column 1: this is a Markdown fence"],
  ["# note\n{}", "1, column 1: # does not start a comment"],
  ['{ "a": 07:00 }', "1, column 8: this number is malformed"],
  ['{ "a": .5 }', "1, column 8: this number is malformed"],
  ['{ "a": 0,5 }', "1, column 9: this number has a decimal comma"],
  ['{ "a": 1e999 }', "1, column 8: this number is too large"],
  ['{ "a": "C:\\Users" }', "1, column 8: this text has a backslash that starts no escape"],
  ['{ "a": "say "hi"" }', "1, column 13: this quote ends a text too early"],
  ['{ "a": "b\n}', "1, column 8: this text has no closing quote"],
  ['{ "a": [1 }', "1, column 11: this } does not match the bracket that is open"],
  ['{ "a": {\n', "1, column 9: the file ends before its brackets are closed"],
  ["{} }", "1, column 4: there is more after the last closing bracket"],
  ["{} /* note", "1, column 4: this comment is never closed"],
  ["{\\rtf1\\ansi", "1, column 1: the file was saved as rich text"],
  ["\0\0\0", "1, column 1: there is an invisible character here"],
])("explains %j", (text, message) => {
  expect(failureOf(read(text)).message).toBe(`a.json, line ${message}.`);
});

it.each(["[", '{"a":', "[},"])("refuses endless nesting of %s", (opening) => {
  expect(failureOf(read(opening.repeat(50_000))).reason).toBe("INVALID_JSON");
});
