import fc from "fast-check";
import { expect, test } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { readFont } from "./read-font.js";

const words = (...values: number[]) => Buffer.from(values.flatMap((value) => [(value >> 8) & 255, value & 255]));
const zeros = (count: number) => Array<number>(count).fill(0);

/** A TrueType font on a grid of 8, in which "A" is a block 3 wide and 5 high that hangs one below the baseline. */
function blockFont(characterMap = words(4, 32, 0, 4, 4, 1, 0, 65, 0xffff, 0, 65, 0xffff, -64, 1, 0, 0)): Buffer {
  const tables = Object.entries({
    cmap: Buffer.concat([words(0, 1, 3, characterMap.length === 32 ? 1 : 10, 0, 12), characterMap]),
    glyf: words(1, 128, -128, 512, 512, 3, 0, 0x0101, 0x0101, 128, 0, 384, 0, -128, 640, 0, -640, 0),
    head: words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, 1024, ...zeros(8), 128, -128, 512, 512, 0, 8, 2, 0, 0, 0),
    hhea: words(1, 0, 768, -256, 0, 640, 0, 0, 512, 1, ...zeros(7), 2),
    hmtx: words(640, 0, 640, 128),
    loca: words(0, 0, 18, 0),
    maxp: words(1, 0, 2, 4, 1, 0, 0, 2, ...zeros(8)),
  });
  let offset = 12 + tables.length * 16;
  const records = tables.map(([tag, { length }]) =>
    Buffer.concat([Buffer.from(tag), words(0, 0, 0, (offset += length) - length, 0, length)]),
  );
  return Buffer.concat([words(1, 0, tables.length, 64, 2, 48), ...records, ...tables.map(([, table]) => table)]);
}

test.each([1, 2])("an outline font becomes whole pixels at %i times its grid", async (scale) => {
  const [width, height] = [3 * scale, 5 * scale];
  const block = {
    advance: 5 * scale,
    width,
    height,
    left: scale,
    top: 4 * scale,
    pixels: new Uint8Array(width * height).fill(1),
  };
  expect((await readFont(blockFont(), 8 * scale))._unsafeUnwrap()).toEqual({
    ascent: 6 * scale,
    descent: 2 * scale,
    glyphs: new Map([[65, block]]),
  });
});

test("an outline font may have characters beyond the first 65,536", async () => {
  const font = await readFont(blockFont(words(12, 0, 0, 28, 0, 0, 0, 1, 1, 0xd400, 1, 0xd400, 0, 1)), 8);
  expect([...font._unsafeUnwrap().glyphs]).toMatchObject([[0x1d400, { width: 3, height: 5 }]]);
});

test("a BDF font is read as it is", async () => {
  const bdf =
    "STARTFONT 2.1|FONTBOUNDINGBOX 2 2 0 0|CHARS 1|STARTCHAR A|ENCODING 65|DWIDTH 3 0|BBX 2 2 0 0|BITMAP|80|40|ENDCHAR|ENDFONT";
  const font = (await readFont(Buffer.from(bdf.replaceAll("|", "\r\n"))))._unsafeUnwrap();
  expect(font.glyphs.get(65)).toMatchObject({ advance: 3, pixels: Uint8Array.of(1, 0, 0, 1) });
});

test.each([
  ["FONT_DAMAGED", blockFont().subarray(0, 60), 8],
  ["FONT_SIZE_INVALID", blockFont(), 5000],
  ["NOT_A_FONT", Buffer.from("wOF2"), 8],
])("%s", async (reason, bytes, pixelSize) => {
  expect((await readFont(bytes, pixelSize))._unsafeUnwrapErr().reason).toBe(reason);
});

test("a damaged outline font is refused, or has only whole glyphs", async () => {
  await fc.assert(
    fc.asyncProperty(damaged(blockFont()), async (bytes) => {
      const font = await readFont(bytes, 8);
      if (font.isErr()) {
        expect(font.error.reason).toMatch(/FONT/);
        return;
      }
      for (const { width, height, pixels } of font.value.glyphs.values()) expect(pixels).toHaveLength(width * height);
    }),
    { numRuns: 200 },
  );
});
