import { Readable } from "node:stream";
import { describe, expect, it } from "vitest";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { Analyser } from "./analyser.js";
import { ByteReader } from "./byte-reader.js";
import type { PcmFormat } from "./pcm-format.js";
import { CD, pcmOf, tone, wavOf } from "./tones.test-support.js";
import { visualise } from "./visualise.js";
import { readWavHeader } from "./wav-header.js";

const LOOK = { width: 64, height: 16, bars: 16, palette: "classic" } as const;

/** In pieces of an awkward length, as a pipe may give them. */
function readerOf(bytes: Buffer) {
  const pieces = Array.from({ length: Math.ceil(bytes.length / 997) }, (_, i) =>
    bytes.subarray(i * 997, i * 997 + 997),
  );
  return new ByteReader(Readable.from(pieces));
}

/** How many pixels of each bar are lit, in each frame. */
async function heightsOf(bytes: Buffer) {
  const reader = readerOf(bytes);
  const format = valueOf(await readWavHeader(reader)) ?? CD;
  const frames: number[][] = [];
  for await (const rgb of visualise(reader, format, LOOK)) {
    const isLit = (x: number, y: number) => rgb.readUIntBE((y * LOOK.width + x) * 3, 3) > 0;
    const column = (x: number) => Array.from({ length: LOOK.height }, (_, y) => y).filter((y) => isLit(x, y)).length;
    frames.push(Array.from({ length: LOOK.bars }, (_, bar) => column(bar * 4)));
  }
  return frames;
}

const barOf = (hertz: number, rate = CD.rate) =>
  new Analyser(rate, LOOK.bars).edges.findIndex((edge) => edge > hertz) - 1;
const fullBars = (heights: number[]) => heights.flatMap((height, bar) => (height >= 14 ? [bar] : []));

describe("a tone", () => {
  it.each([110, 480, 1000, 4400, 13_000])(
    "of %i Hz fills its own bar, and leaves the far ones empty",
    async (hertz) => {
      const heights = (await heightsOf(pcmOf(tone(hertz), 1.5))).at(-1)!;
      expect(fullBars(heights)).toEqual([barOf(hertz)]);
      expect(heights.filter((height, bar) => Math.abs(bar - barOf(hertz)) > 1 && height > 1)).toEqual([]);
    },
  );

  it("and another fill a bar each, even when they are quiet", async () => {
    const both = (seconds: number) => 0.1 * (tone(480)(seconds) + tone(1000)(seconds));
    expect(fullBars((await heightsOf(pcmOf(both, 0.6))).at(-1)!)).toEqual([barOf(480), barOf(1000)]);
  });

  it("sinks back to the bottom row when it stops, whatever the microphone's offset", async () => {
    const frames = await heightsOf(pcmOf((seconds) => 0.2 + (seconds < 0.3 ? tone(1000)(seconds) : 0), 2.5));
    expect(frames).toHaveLength(125);
    expect(frames[25]![barOf(1000)]).toBeGreaterThan(4);
    expect(frames.at(-1)).toEqual(Array(LOOK.bars).fill(1));
  });
});

describe("a WAV", () => {
  it.each<PcmFormat>([
    { encoding: "u8", rate: 8000, channels: 1 },
    { encoding: "s16le", rate: 11_025, channels: 2 },
    { encoding: "s24le", rate: 48_000, channels: 6 },
    { encoding: "s32le", rate: 96_000, channels: 2 },
    { encoding: "f32le", rate: 44_100, channels: 1 },
  ])("of %o is read by its header", async (format) => {
    const frames = await heightsOf(wavOf(tone(1100), 0.61, format));
    expect([frames.length, fullBars(frames.at(-1)!)]).toEqual([30, [barOf(1100, format.rate)]]);
  });

  it.each([
    ["cut short", wavOf(tone(440), 0).subarray(0, 30), "cut short"],
    ["with no channels", wavOf(tone(440), 0, { ...CD, channels: 0 }), "0 channels"],
    ["that is really FLAC", Buffer.from("fLaC\0\0\0\0\0\0\0\0"), "compressed"],
  ])("%s is refused with the cause", async (_name, bytes, cause) => {
    expect(failureOf(await readWavHeader(readerOf(bytes))).message).toContain(cause);
  });
});
