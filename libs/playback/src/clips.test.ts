import { deflateRawSync, inflateRawSync, inflateSync } from "node:zlib";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { contentHash } from "@glowsign/files";
import {
  clipOf,
  letterBitmap,
  type LetterClip,
  letters,
  marqueeClip,
  pagesClip,
  stillClip,
  tickerClip,
} from "@glowsign/testing/clips";
import { damaged } from "@glowsign/testing/damage";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { clipFrame, encodePng, unpackClip } from "./index.js";

const at = ({ clip }: LetterClip, ...phasesMs: number[]) =>
  phasesMs.map((phaseMs) => letters(clipFrame(clip, phaseMs)));

describe("a clip", () => {
  it("brings a ticker in from the right, out on the left, and round again", () => {
    expect(at(tickerClip("AB", 3, 10), 0, 100, 200, 300, 400, 500, 600)).toEqual([
      "...",
      "..A",
      ".AB",
      "AB.",
      "B..",
      "...",
      "..A",
    ]);
  });

  it("rests a marquee, then moves it round its loop", () => {
    expect(at(marqueeClip("ABCD", 3, 10), 0, 1099, 1100, 1400, 1500, 1600, 2699)).toEqual([
      "ABC",
      "ABC",
      "BCD",
      "..A",
      ".AB",
      "ABC",
      "ABC",
    ]);
  });

  it("shows one page at a time", () => {
    expect(at(pagesClip(["AA", "BB"], 500), 0, 499, 500, 1000)).toEqual(["AA", "AA", "BB", "AA"]);
  });

  it("flips through frames, each for its own time", () => {
    const flipping = clipOf(2, [{ bitmap: letterBitmap("AB", "CD"), flip: { durationsMs: [100, 300] } }]);
    expect(at(flipping, 0, 100, 399, 400)).toEqual(["AB", "CD", "CD", "AB"]);
  });

  it("lets what is beneath show through a layer's alpha", () => {
    const over = { ...letterBitmap("CCC"), alpha: Buffer.from([0, 128, 255]) };
    expect(at(clipOf(3, [{ bitmap: letterBitmap("AAA") }, { bitmap: over }]), 0)).toEqual(["ABC"]);
  });

  it("says exactly how long its picture stays", () => {
    const moving = fc.constantFrom(
      tickerClip("ABCDEFG", 3, 37),
      marqueeClip("ABCDEFG", 3, 61),
      pagesClip(["A", "B", "C"], 333.3),
    );
    fc.assert(
      fc.property(moving, fc.integer({ min: 0, max: 10_000_000 }), (made, phaseMs) => {
        const { stableMs } = clipFrame(made.clip, phaseMs);
        const [now, justBefore, then] = at(made, phaseMs, phaseMs + Math.max(0, stableMs - 0.01), phaseMs + stableMs);
        expect(justBefore).toBe(now);
        // A marquee ends its pass where it then rests.
        if (made.clip.layers[0]?.scroll?.holdMs !== 1000) expect(then).not.toBe(now);
      }),
    );
  });
});

describe("a packed clip", () => {
  const unpack = ({ ref, bytes }: LetterClip) => unpackClip({ hash: ref.hash, bytes });

  it("comes back whole", async () => {
    const made = marqueeClip("ABCD", 3, 10);
    expect(valueOf(await unpack(made))).toEqual(made.clip);
  });

  it("is refused if it is not what its name says", async () => {
    expect(failureOf(await unpack({ ...stillClip("A"), bytes: stillClip("B").bytes })).reason).toBe("CLIP_DAMAGED");
  });

  it.each([
    ["lies outside it", { x: 1, bitmap: letterBitmap("AB") }],
    ["cut short", { bitmap: { ...letterBitmap("AB"), rgb: Buffer.alloc(5) } }],
    ["does not fit", { bitmap: letterBitmap("ABC") }],
    [
      "no speed",
      { bitmap: letterBitmap("AB"), scroll: { pixelsPerSecond: NaN, loopWidth: 4, startColumn: 0, holdMs: 0 } },
    ],
    [
      "shorter than",
      { bitmap: letterBitmap("AB"), scroll: { pixelsPerSecond: 1, loopWidth: 0, startColumn: 0, holdMs: 0 } },
    ],
    ["frame has no duration", { bitmap: letterBitmap("AB"), flip: { durationsMs: [0] } }],
    ["page has no duration", { bitmap: letterBitmap("AB"), windows: [{ cycleMs: 0, fromMs: 0, untilMs: 1 }] }],
  ])("is refused when drawing it would go wrong: %s", async (cause, layer) => {
    expect(failureOf(await unpack(clipOf(2, [layer]))).cause?.message).toContain(cause);
  });

  it("is refused or can be drawn, whatever its bytes", async () => {
    const sound = [marqueeClip("ABCD", 3, 10), stillClip("AB")].map(({ bytes }) => inflateRawSync(bytes));
    await fc.assert(
      fc.asyncProperty(fc.oneof(fc.uint8Array({ maxLength: 40 }), ...sound.map(damaged)), async (raw) => {
        const bytes = deflateRawSync(raw);
        const clip = await unpackClip({ hash: contentHash(bytes), bytes });
        expect(clip.isErr() || clipFrame({ ...clip.value, width: 4, height: 4 }, 0).stableMs > 0).toBe(true);
      }),
      { numRuns: 500 },
    );
  });
});

describe("a PNG", () => {
  it("holds the size and the rows", () => {
    const png = encodePng({ ...letterBitmap("AB", "CD") });
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([2, 2]);
    expect(inflateSync(png.subarray(41, 41 + png.readUInt32BE(33))).toString()).toBe("\0AAABBB\0CCCDDD");
  });
});
