import type { Frame } from "@glowsign/playback";

/** Scales pixels by a brightness from 0 to 100, for outputs that have no brightness of their own. */
export class Dimmer {
  private brightness = 100;
  private levels = new Uint8Array(256);
  private words = new Int32Array();
  private bytes: Buffer = Buffer.alloc(0);

  /** The same buffer is filled for each frame. */
  dimmed({ rgb, brightness }: Frame): Buffer {
    if (brightness === 100) return rgb;
    if (brightness !== this.brightness) {
      this.brightness = brightness;
      this.levels = this.levels.map((_, level) => Math.round((level * brightness) / 100));
    }
    if (rgb.length !== this.bytes.length) {
      this.words = new Int32Array(Math.ceil(rgb.length / 4));
      this.bytes = Buffer.from(this.words.buffer, 0, rgb.length);
    }
    this.bytes.set(rgb);
    scale(this.words, this.levels);
    return this.bytes;
  }
}

/** Four bytes at a time, which is about twice as fast as one. */
function scale(words: Int32Array, levels: Uint8Array): void {
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? 0;
    words[at] =
      ((levels[word >>> 24] ?? 0) << 24) |
      ((levels[(word >>> 16) & 0xff] ?? 0) << 16) |
      ((levels[(word >>> 8) & 0xff] ?? 0) << 8) |
      (levels[word & 0xff] ?? 0);
  }
}
