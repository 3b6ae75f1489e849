interface Encoding {
  readonly bytes: number;
  /** From -1 to 1. */
  read(buffer: Buffer, offset: number): number;
}

/** By the names that FFmpeg gives them. */
export const ENCODINGS = {
  u8: { bytes: 1, read: (buffer, offset) => (buffer.readUInt8(offset) - 128) / 128 },
  s16le: { bytes: 2, read: (buffer, offset) => buffer.readInt16LE(offset) / 2 ** 15 },
  s24le: { bytes: 3, read: (buffer, offset) => buffer.readIntLE(offset, 3) / 2 ** 23 },
  s32le: { bytes: 4, read: (buffer, offset) => buffer.readInt32LE(offset) / 2 ** 31 },
  f32le: { bytes: 4, read: (buffer, offset) => Math.max(-1, Math.min(1, buffer.readFloatLE(offset))) || 0 },
} satisfies Record<string, Encoding>;

export const RATES = { least: 8000, most: 192_000 };
export const MOST_CHANNELS = 32;

export interface PcmFormat {
  readonly encoding: keyof typeof ENCODINGS;
  /** Samples a second, in each channel. */
  readonly rate: number;
  readonly channels: number;
}

export function bytesPerInstant({ encoding, channels }: PcmFormat): number {
  return ENCODINGS[encoding].bytes * channels;
}

/** The channels' mean at each instant. */
export function toMono(bytes: Buffer, format: PcmFormat): Float32Array {
  const encoding: Encoding = ENCODINGS[format.encoding];
  const stride = bytesPerInstant(format);
  return Float32Array.from({ length: Math.floor(bytes.length / stride) }, (_, instant) => {
    let sum = 0;
    for (let at = instant * stride; at < (instant + 1) * stride; at += encoding.bytes) sum += encoding.read(bytes, at);
    return sum / format.channels;
  });
}
