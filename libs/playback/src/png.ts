import { crc32, deflateSync } from "node:zlib";
import type { Size } from "@glowsign/proto/common";
import type { Canvas } from "./canvas.js";

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const COLOR_TYPES = { 3: 2, 4: 6 };

/** Written here because an image library would add more memory to a service than the rest of it takes. */
export function encodePng({ width, height, rgb }: Canvas): Buffer {
  return encode({ width, height }, rgb, 3);
}

/** Four bytes a pixel, not premultiplied. */
export function encodeRgbaPng(size: Size, rgba: Uint8Array): Buffer {
  return encode(size, rgba, 4);
}

function encode({ width, height }: Size, pixels: Uint8Array, channels: 3 | 4): Buffer {
  const rowBytes = width * channels;
  // Each row starts with the number of its filter, which is none.
  const rows = Buffer.alloc((rowBytes + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", Buffer.concat([uint32(width), uint32(height), Buffer.from([8, COLOR_TYPES[channels], 0, 0, 0])])),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type, "latin1"), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
