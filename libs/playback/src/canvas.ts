import { drawClip } from "./draw-clip.js";
import type { Clip } from "./drawable.js";

/** Three bytes a pixel, in rows from the top left. */
export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly rgb: Buffer;
}

export function createCanvas(width: number, height: number): Canvas {
  return { width, height, rgb: Buffer.alloc(width * height * 3) };
}

/** A clip on its own, at its own size. */
export function clipFrame(clip: Clip, phaseMs: number): Canvas & { readonly stableMs: number } {
  const canvas = createCanvas(clip.width, clip.height);
  return { ...canvas, stableMs: drawClip(canvas, clip, phaseMs, { x: 0, cutAtX: clip.width }) };
}
