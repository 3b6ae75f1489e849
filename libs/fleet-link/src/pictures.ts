import { deflateSync, inflateSync } from "node:zlib";
import type { Picture } from "@glowsign/fleet-proto";
import type { Frame } from "@glowsign/proto/display";
import { fromThrowable } from "@glowsign/status";

const MOST_PIXELS = 131_072;

export function toPicture(frame: Frame): Picture {
  const { width, height, brightness, rgb } = shrunkToFit(frame);
  return { width, height, brightness, deflatedRgb: deflateSync(rgb, { level: 1 }) };
}

/** Undefined if it is too large, or is not what it says it is. */
export function fromPicture({ width, height, brightness, deflatedRgb }: Picture): Frame | undefined {
  const pixels = width * height;
  if (pixels === 0 || pixels > MOST_PIXELS || Math.max(width, height) > 0xffff) return undefined;
  const rgb = fromThrowable(() => inflateSync(deflatedRgb, { maxOutputLength: pixels * 3 }))().unwrapOr(undefined);
  return rgb?.length === pixels * 3 ? { width, height, brightness: Math.min(brightness, 100), rgb } : undefined;
}

function shrunkToFit(frame: Frame): Frame {
  if (frame.width * frame.height <= MOST_PIXELS) return frame;
  const [width, height] = [Math.ceil(frame.width / 2), Math.ceil(frame.height / 2)];
  const rgb = Buffer.alloc(width * height * 3);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const from = (Math.floor(pixel / width) * frame.width + (pixel % width)) * 6;
    frame.rgb.copy(rgb, pixel * 3, from, from + 3);
  }
  return shrunkToFit({ width, height, brightness: frame.brightness, rgb });
}
