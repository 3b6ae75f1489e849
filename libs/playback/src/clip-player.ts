// For browsers, which import this file by itself: the rest of the library needs Node.
import type { ClipLayer, PreviewClip } from "@glowsign/api";
import { drawClip } from "./draw-clip.js";
import type { Layer } from "./drawable.js";

export interface ClipPicture {
  /** Three bytes a pixel, in rows from the top left. */
  readonly rgb: Uint8Array;
  /** How long it stays right. Infinite for a still clip. */
  readonly stableMs: number;
}

/** Draws a clip that the API sent, at any time since it began to play, just as the display would. */
export function clipPlayer({ width, height, layers }: PreviewClip): (phaseMs: number) => ClipPicture {
  const clip = { width, height, layers: layers.map(layerOf) };
  return (phaseMs) => {
    const rgb = new Uint8Array(width * height * 3);
    return { rgb, stableMs: drawClip({ width, height, rgb }, clip, phaseMs, { x: 0, cutAtX: width }) };
  };
}

function layerOf({ bitmap, scroll, flip, windows, ...viewport }: ClipLayer): Layer {
  return {
    ...viewport,
    bitmap: { ...bitmap, rgb: bytesOf(bitmap.rgb), alpha: bytesOf(bitmap.alpha) },
    ...(scroll && {
      scroll: {
        pixelsPerSecond: scroll.pixels_per_second,
        loopWidth: scroll.loop_width,
        startColumn: scroll.start_column,
        holdMs: scroll.hold_ms,
      },
    }),
    ...(flip && { flip: { durationsMs: flip.durations_ms } }),
    windows: windows.map((each) => ({ cycleMs: each.cycle_ms, fromMs: each.from_ms, untilMs: each.until_ms })),
  };
}

function bytesOf(base64: string): Uint8Array {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
