import { Analyser } from "./analyser.js";
import { Bars, type Palette } from "./bars.js";
import type { ByteReader } from "./byte-reader.js";
import { bytesPerInstant, type PcmFormat, toMono } from "./pcm-format.js";

export const FRAMES_PER_SECOND = 50;

export interface Look {
  readonly width: number;
  readonly height: number;
  readonly bars: number;
  readonly palette: Palette;
}

/** A picture for each fiftieth of a second of sound, as fast as that comes. */
export async function* visualise(sound: ByteReader, format: PcmFormat, look: Look): AsyncGenerator<Buffer> {
  const analyser = new Analyser(format.rate, look.bars);
  const bars = new Bars(look, look.bars, look.palette);
  // A frame need not be a whole number of instants, and rounding each alike would drift from the sound.
  const instantsBefore = (frame: number): number => Math.round((frame * format.rate) / FRAMES_PER_SECOND);
  for (let frame = 0; ; frame++) {
    const length = (instantsBefore(frame + 1) - instantsBefore(frame)) * bytesPerInstant(format);
    const bytes = await sound.take(length);
    if (bytes.length < length) return;
    yield bars.draw(analyser.hear(toMono(bytes, format)), 1 / FRAMES_PER_SECOND);
  }
}
