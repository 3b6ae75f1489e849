import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { Analyser } from "./analyser.js";
import { ByteReader } from "./byte-reader.js";
import { MOST_CHANNELS, type PcmFormat, RATES } from "./pcm-format.js";
import { CD, pcmOf, tone, wavOf } from "./tones.test-support.js";
import { visualise } from "./visualise.js";
import { readWavHeader } from "./wav-header.js";

const LOOK = { width: 64, height: 16, bars: 16, palette: "classic" } as const;

/** In pieces of an awkward length, as a pipe may give them. */
function readerOf(bytes: Buffer, pieceBytes = 997) {
  const pieces = Array.from({ length: Math.ceil(bytes.length / pieceBytes) }, (_, i) =>
    bytes.subarray(i * pieceBytes, (i + 1) * pieceBytes),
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
    ["with too many channels", wavOf(tone(440), 0, { ...CD, channels: MOST_CHANNELS + 1 }), "33 channels"],
    ["that is too slow", wavOf(tone(440), 0, { ...CD, rate: RATES.least - 1 }), "7999 Hz"],
    ["that is too fast", wavOf(tone(440), 0, { ...CD, rate: RATES.most + 1 }), "192001 Hz"],
    ["that is really FLAC", Buffer.from("fLaC\0\0\0\0\0\0\0\0"), "compressed"],
  ])("%s is refused with the cause", async (_name, bytes, cause) => {
    expect(failureOf(await readWavHeader(readerOf(bytes))).message).toContain(cause);
  });

  it("that is damaged plays, or is refused with a cause", async () => {
    const samples = pcmOf(tone(1000), 0.05);
    await fc.assert(
      fc.asyncProperty(damaged(wavOf(tone(1000), 0)), async (header) => {
        const reader = readerOf(Buffer.concat([header, samples]));
        const read = await readWavHeader(reader);
        if (read.isErr()) {
          expect(read.error.reason).toBe("SOUND_UNREADABLE");
          return;
        }
        for await (const rgb of visualise(reader, read.value ?? CD, LOOK))
          expect(rgb).toHaveLength(LOOK.width * LOOK.height * 3);
      }),
    );
  });

  it("gives its format and stops at its first sample, whatever other chunks it has and however it is cut up", async () => {
    const format = fc.record({
      encoding: fc.constantFrom("u8", "s16le", "s24le", "s32le", "f32le"),
      rate: fc.integer({ min: RATES.least, max: RATES.most }),
      channels: fc.integer({ min: 1, max: MOST_CHANNELS }),
    });
    const chunks = fc.array(fc.uint8Array(), { maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(format, chunks, fc.integer({ min: 1, max: 50 }), async (wanted, bodies, pieceBytes) => {
        const header = wavOf(tone(440), 0, wanted);
        const others = bodies.flatMap((body) => [
          Buffer.from("JUNK"),
          Buffer.from([body.length, 0, 0, 0, ...body, ...(body.length % 2 ? [0] : [])]),
        ]);
        const bytes = Buffer.concat([header.subarray(0, 12), ...others, header.subarray(12), Buffer.from("sound")]);
        const reader = readerOf(bytes, pieceBytes);
        expect(valueOf(await readWavHeader(reader))).toEqual(wanted);
        expect(String(await reader.take(100))).toBe("sound");
      }),
    );
  });
});
