import fc from "fast-check";
import { expect, it } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { decodeText } from "./decode-text.js";

const TEXT = '{ "a": "Café – 5 € 🙂" }';
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const raw = (text: string) => Buffer.from(text, "latin1");

it.each([
  ["UTF-8", Buffer.from(TEXT), TEXT],
  ["marked UTF-8", Buffer.from(`\ufeff${TEXT}`), TEXT],
  ["UTF-16LE", utf16(TEXT), TEXT],
  ["marked UTF-16LE", utf16(`\ufeff${TEXT}`), TEXT],
  ["UTF-16BE", utf16(TEXT).swap16(), TEXT],
  ["marked UTF-16BE", utf16(`\ufeff${TEXT}`).swap16(), TEXT],
  ["Windows-1252", raw("Caf\xe9 \x96 5 \x80"), "Café – 5 €"],
  ["Windows-1252 that looks like UTF-8 in one place", raw("\x84Fu\xdf\x93"), "„Fuß“"],
  ["Windows-1252 behind UTF-8's mark", raw("\xef\xbb\xbfCaf\xe9"), "Café"],
  [
    "UTF-8 with a line added in Windows-1252",
    Buffer.concat([Buffer.from("Café 5 €\n"), raw("20\xb0")]),
    "Café 5 €\n20°",
  ],
  ["nothing", raw(""), ""],
])("decodes %s", (_name, bytes, text) => {
  expect(decodeText(bytes)).toBe(text);
});

it("gives any JSON back from each form of Unicode", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), fc.constantFrom("", "\ufeff"), (value, mark) => {
      const text = JSON.stringify({ value });
      const forms = [Buffer.from(mark + text), utf16(mark + text), utf16(mark + text).swap16()];
      expect(forms.map(decodeText)).toEqual([text, text, text]);
    }),
  );
});

it("leaves ASCII as it is, however the rest is damaged", () => {
  const asciiIn = (text: string) => text.replace(/\P{ASCII}/gu, "");
  fc.assert(
    fc.property(damaged(TEXT), (rest) => {
      const bytes = Buffer.concat([raw("{ "), rest]);
      expect(asciiIn(decodeText(bytes))).toBe(asciiIn(bytes.toString("latin1")));
    }),
  );
});
