import { Effect, type Stage } from "@glowsign/proto/program";
import type { Canvas } from "./canvas.js";
import { mix } from "./draw-block.js";

/** A transition at one moment. */
export interface Blend {
  readonly effect: Effect;
  /** 0 to 1. */
  readonly share: number;
  /** How far to the left of its own place each picture is to be drawn. */
  readonly leavingShift: number;
  readonly arrivingShift: number;
  /** The sign's column at which one picture ends and the other begins. It may lie outside the sign. */
  readonly edgeX: number;
}

/** `progress` is from 0 to 1. */
export function blendAt(effect: Effect, progress: number, { signX, width }: Stage): Blend {
  const share = progress * progress * (3 - 2 * progress);
  const moved = Math.round(share * width);
  return effect === Effect.SLIDE
    ? { effect, share, leavingShift: moved, arrivingShift: moved - width, edgeX: width - moved - signX }
    : { effect, share, leavingShift: 0, arrivingShift: 0, edgeX: moved - signX };
}

/** Lays what is still to be seen of `leaving` over `arriving`. */
export function applyBlend({ effect, share, edgeX }: Blend, leaving: Canvas, { rgb, width }: Canvas): void {
  if (effect === Effect.FADE) {
    for (let at = 0; at < rgb.length; at++) rgb[at] = mix(leaving.rgb[at] ?? 0, rgb[at] ?? 0, share);
  } else if (effect !== Effect.UNSPECIFIED) {
    const [edge, rowBytes] = [Math.min(width, Math.max(0, edgeX)) * 3, width * 3];
    const [from, to] = effect === Effect.SLIDE ? [0, edge] : [edge, rowBytes];
    for (let row = 0; row < rgb.length; row += rowBytes) leaving.rgb.copy(rgb, row + from, row + from, row + to);
  }
}
