type Rgb = readonly [number, number, number];

const FALL_PER_SECOND = 2.2;
const PEAK_HOLD_SECONDS = 0.4;
const PEAK_GRAVITY = 2.5;
const PEAK_COLOR: Rgb = [255, 255, 255];

/** A pixel's colour from how far across and how far up it is, each from 0 to 1. */
export const PALETTES = {
  rainbow: (across, up) => hue(across * 290, 0.45 + 0.55 * up),
  classic: (_across, up) => hue(120 * (1 - up ** 2), 1),
  fire: (_across, up) => hue(55 * up, 0.5 + 0.5 * up),
  ice: (_across, up) => hue(235 - 60 * up, 0.6 + 0.4 * up),
} satisfies Record<string, (across: number, up: number) => Rgb>;

export type Palette = keyof typeof PALETTES;

interface Bar {
  level: number;
  peak: number;
  peakAgeSeconds: number;
}

/** Bars that jump up and sink back, each under a mark of its last peak. */
export class Bars {
  private readonly bars: readonly Bar[];

  constructor(
    private readonly size: { readonly width: number; readonly height: number },
    count: number,
    private readonly palette: Palette,
  ) {
    this.bars = Array.from({ length: count }, () => ({ level: 0, peak: 0, peakAgeSeconds: 0 }));
  }

  /** The picture `seconds` after the last one, as RGB rows. */
  draw(levels: readonly number[], seconds: number): Buffer {
    const { width, height } = this.size;
    const rgb = Buffer.alloc(width * height * 3);
    const pitch = Math.floor(width / this.bars.length);
    const margin = Math.floor((width - pitch * this.bars.length) / 2);
    const barWidth = pitch > 2 ? pitch - 1 : pitch;

    this.bars.forEach((bar, index) => {
      move(bar, levels[index] ?? 0, seconds);
      const fillRow = (up: number, color: Rgb): void => {
        const start = ((height - 1 - up) * width + margin + index * pitch) * 3;
        rgb.fill(Buffer.from(color), start, start + barWidth * 3);
      };
      // The bottom row is always lit, so that silence does not look like a dead sign.
      const rows = Math.max(1, Math.round(bar.level * (height - 1)));
      for (let up = 0; up < rows; up++) fillRow(up, PALETTES[this.palette](index / this.bars.length, up / height));
      const peakRow = Math.round(bar.peak * (height - 1));
      if (peakRow > 1) fillRow(peakRow, PEAK_COLOR);
    });
    return rgb;
  }
}

function move(bar: Bar, level: number, seconds: number): void {
  bar.level = Math.max(level, bar.level - FALL_PER_SECOND * seconds);
  bar.peakAgeSeconds = bar.level >= bar.peak ? 0 : bar.peakAgeSeconds + seconds;
  const peakSpeed = PEAK_GRAVITY * Math.max(0, bar.peakAgeSeconds - PEAK_HOLD_SECONDS);
  bar.peak = Math.max(bar.level, bar.peak - peakSpeed * seconds);
}

function hue(degrees: number, value: number): Rgb {
  const channel = (shift: number): number => {
    const sector = (shift + degrees / 60) % 6;
    return Math.round(255 * value * (1 - Math.max(0, Math.min(sector, 4 - sector, 1))));
  };
  return [channel(5), channel(3), channel(1)];
}
