import { bytesPerInstant, ENCODINGS, type PcmFormat } from "./pcm-format.js";

type Wave = (seconds: number) => number;

export const CD: PcmFormat = { encoding: "s16le", rate: 44_100, channels: 2 };

export function tone(hertz: number): Wave {
  return (seconds) => 0.5 * Math.sin(2 * Math.PI * hertz * seconds);
}

export function pcmOf(wave: Wave, seconds: number, format = CD) {
  const { bytes } = ENCODINGS[format.encoding];
  const pcm = Buffer.alloc(Math.round(seconds * format.rate) * bytesPerInstant(format));
  for (let at = 0; at < pcm.length; at += bytes) {
    const sample = wave(Math.floor(at / bytesPerInstant(format)) / format.rate);
    if (format.encoding === "f32le") pcm.writeFloatLE(sample, at);
    else if (format.encoding === "u8") pcm.writeUInt8(Math.round(128 + sample * 127), at);
    else pcm.writeIntLE(Math.round(sample * 2 ** (8 * bytes - 1)), at, bytes);
  }
  return pcm;
}

/** As a recorder streams one: with no lengths, and with a chunk of odd length before the data. */
export function wavOf(wave: Wave, seconds: number, format = CD) {
  const fmt = Buffer.alloc(16);
  fmt.writeUInt16LE(format.encoding === "f32le" ? 3 : 1, 0);
  fmt.writeUInt16LE(format.channels, 2);
  fmt.writeUInt32LE(format.rate, 4);
  fmt.writeUInt16LE(ENCODINGS[format.encoding].bytes * 8, 14);
  const raw = (text: string) => Buffer.from(text, "latin1");
  const rest = raw("LIST\x03\0\0\0abc\0data\xff\xff\xff\xff");
  return Buffer.concat([raw("RIFF\xff\xff\xff\xffWAVEfmt \x10\0\0\0"), fmt, rest, pcmOf(wave, seconds, format)]);
}
