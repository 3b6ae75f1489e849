import type { Bitmap, Surface } from "./drawable.js";

export interface Block {
  readonly fromX: number;
  readonly fromY: number;
  readonly toX: number;
  readonly toY: number;
  readonly width: number;
  readonly height: number;
}

/** Lays part of a bitmap over the canvas. The block has to lie within both. */
export function drawBlock(canvas: Surface, bitmap: Bitmap, { fromX, fromY, toX, toY, width, height }: Block): void {
  for (let row = 0; row < height; row++) {
    const from = (fromY + row) * bitmap.width + fromX;
    const to = (toY + row) * canvas.width + toX;
    if (bitmap.alpha.length === 0) canvas.rgb.set(bitmap.rgb.subarray(from * 3, (from + width) * 3), to * 3);
    else blendRow(canvas.rgb, to, bitmap, from, width);
  }
}

function blendRow(target: Uint8Array, to: number, { rgb, alpha }: Bitmap, from: number, width: number): void {
  for (let x = 0; x < width; x++) {
    const opacity = alpha[from + x] ?? 0;
    if (opacity === 0) continue;
    for (let channel = 0; channel < 3; channel++) {
      const at = (to + x) * 3 + channel;
      target[at] = mix(target[at] ?? 0, rgb[(from + x) * 3 + channel] ?? 0, opacity / 255);
    }
  }
}

export function mix(under: number, over: number, share: number): number {
  return Math.round(under + (over - under) * share);
}
