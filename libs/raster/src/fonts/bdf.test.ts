import { errAsync, status } from "@glowsign/status";
import { damaged } from "@glowsign/testing/damage";
import { picture, rows } from "@glowsign/testing/pictures";
import fc from "fast-check";
import { text } from "glowsign/sdk";
import { expect, test } from "vitest";
import { parseBdf } from "./bdf.js";

const BDF = `STARTFONT 2.1
COMMENT Two glyphs, and one with no code point
FONTBOUNDINGBOX 3 4 0 -1
STARTCHAR H
ENCODING 72
DWIDTH 4 0
BBX 3 3 0 0
BITMAP
A0
E0
A0
ENDCHAR
STARTCHAR apostrophe
ENCODING 39
DWIDTH 3 0
BBX 1 1 1 2
BITMAP
80
ENDCHAR
STARTCHAR spare
ENCODING -1
BBX 0 0 0 0
BITMAP
ENDCHAR
ENDFONT
`;

test("a font is read and drawn, with a plain quote for a curly one", async () => {
  const font = parseBdf(`\ufeff${BDF.replaceAll("\n", "\r\n")}`)._unsafeUnwrap();
  expect({ ...font, glyphs: [...font.glyphs.keys()] }).toEqual({ ascent: 3, descent: 1, glyphs: [72, 39] });
  const resources = { fonts: new Map([["mine", font]]), picture: () => errAsync(status("NOT_FOUND", "NONE", "None.")) };
  expect(await picture(text("H’H", { font: "mine" }), 10, 4, {}, resources)).toEqual(rows`
    #.#..#.#.#
    ###....###
    #.#....#.#
    ..........`);
});

test.each([
  ["<html>", "line 1: it does not begin with STARTFONT"],
  ["STARTFONT 2.1\nENDFONT", "it has no glyphs"],
  [BDF.slice(0, BDF.indexOf("E0")), "it ends in the middle of a glyph"],
  [BDF.replace("E0", "ZZ"), "line 10: a row of a bitmap is not hexadecimal"],
  [BDF.replace("E0\n", ""), "fewer rows than its BBX says"],
  [BDF.replace("BBX 3 3", "BBX 99999 99999"), "line 7: BBX needs whole numbers up to 256"],
])("a damaged font is refused with the cause (%#)", (source, cause) => {
  expect(parseBdf(source)._unsafeUnwrapErr().message).toContain(cause);
});

test("a damaged font is read, or refused at a line", () => {
  fc.assert(
    fc.property(damaged(BDF), (bytes) => {
      const font = parseBdf(bytes.toString());
      if (font.isErr()) expect(font.error.message).toMatch(/at line \d+: /);
      else for (const { advance } of font.value.glyphs.values()) expect(Number.isInteger(advance)).toBe(true);
    }),
    { numRuns: 300 },
  );
});
