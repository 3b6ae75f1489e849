import fc from "fast-check";
import { expect, test } from "vitest";
import { readTextFile } from "./read-text-file.js";

const read = (bytes: Iterable<number>) => readTextFile(new File([Uint8Array.from(bytes)], "config.json"));
const units = (text: string) => text.split("").map((unit) => unit.charCodeAt(0));

const ENCODINGS = [
  (text: string) => new TextEncoder().encode(text),
  (text: string) => units(text).flatMap((unit) => [unit & 0xff, unit >> 8]),
  (text: string) => units(text).flatMap((unit) => [unit >> 8, unit & 0xff]),
];

test("JSON reads the same in UTF-8 and either UTF-16, with a byte order mark or without", () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: "grapheme" }),
      fc.constantFrom(...ENCODINGS),
      fc.constantFrom("", "\ufeff"),
      async (text, encode, mark) => {
        const json = JSON.stringify({ text });
        expect(await read(encode(mark + json))).toBe(json);
      },
    ),
  ));

test("what is no Unicode is read as Windows writes it", async () => {
  expect(await read(units('"Zürich"'))).toBe('"Zürich"');
});
