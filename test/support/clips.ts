import { type Canvas, packClip, scrollPassMs } from "@glowsign/playback";
import { type Bitmap, Clip, type ClipRef, Layer, Motion, type Pace } from "@glowsign/proto/clip";

// Clips one pixel high, in which each pixel is a letter: its three bytes are the letter's code. Black is ".".

export interface LetterClip {
  readonly clip: Clip;
  readonly ref: ClipRef;
  readonly bytes: Buffer;
  /** Those that `ref` names for a wall. */
  readonly alternates?: readonly LetterClip[];
}

export function letterBitmap(...rows: string[]): Bitmap {
  const codes = Array.from(rows.join(""), (letter) => (letter === "." ? 0 : letter.charCodeAt(0)));
  const rgb = Buffer.from(codes.flatMap((code) => [code, code, code]));
  return { width: rows[0]!.length, height: rows.length, rgb, alpha: Buffer.alloc(0) };
}

export function letters({ width, rgb }: Canvas): string {
  return Array.from({ length: width }, (_, x) => (rgb[x * 3] ? String.fromCharCode(rgb[x * 3]!) : ".")).join("");
}

export function clipOf(width: number, layers: Partial<Layer>[], pace: Partial<Pace> = {}): LetterClip {
  const clip = Clip.create({
    width,
    height: 1,
    layers: layers.map((layer) => Layer.create({ width, height: 1, ...layer })),
  });
  const { hash, bytes } = packClip(clip);
  const fullPace = { motion: Motion.STILL, passMs: 0, contentWidth: 0, scrollKey: "", batchStartsMs: [], ...pace };
  return {
    clip,
    bytes,
    ref: { hash, width, pace: fullPace, validFromEpochMs: 0, validUntilEpochMs: Number.MAX_SAFE_INTEGER },
  };
}

export function stillClip(picture: string): LetterClip {
  return clipOf(picture.length, [{ bitmap: letterBitmap(picture) }]);
}

export function tickerClip(
  content: string,
  width: number,
  pixelsPerSecond: number,
  batchStartsMs: number[] = [],
): LetterClip {
  const scroll = { pixelsPerSecond, loopWidth: content.length + width, startColumn: content.length, holdMs: 0 };
  const pace = {
    motion: Motion.TICKER,
    passMs: scrollPassMs(scroll),
    contentWidth: content.length,
    scrollKey: `${content}@${pixelsPerSecond}`,
    batchStartsMs,
  };
  return clipOf(width, [{ bitmap: letterBitmap(content), scroll }], pace);
}

export function marqueeClip(content: string, width: number, pixelsPerSecond: number): LetterClip {
  const scroll = { pixelsPerSecond, loopWidth: content.length + 2, startColumn: 0, holdMs: 1000 };
  return clipOf(width, [{ bitmap: letterBitmap(content), scroll }], {
    motion: Motion.MARQUEE,
    passMs: scrollPassMs(scroll),
    scrollKey: content,
  });
}

export function pagesClip(pages: string[], pageMs: number): LetterClip {
  const cycleMs = pages.length * pageMs;
  const layers = pages.map((page, index) => ({
    bitmap: letterBitmap(page),
    windows: [{ cycleMs, fromMs: index * pageMs, untilMs: (index + 1) * pageMs }],
  }));
  return clipOf(pages[0]!.length, layers, { motion: Motion.PAGES, passMs: cycleMs });
}

export function validFor(made: LetterClip, validFromEpochMs: number, validUntilEpochMs: number): LetterClip {
  return { ...made, ref: { ...made.ref, validFromEpochMs, validUntilEpochMs } };
}
