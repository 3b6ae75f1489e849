import { err, ok, type Result, type Status, status } from "@glowsign/status";
import type { ByteReader } from "./byte-reader.js";
import { MOST_CHANNELS, type PcmFormat, RATES } from "./pcm-format.js";

const LARGEST_CHUNK_BYTES = 16 * 2 ** 20;
const EXTENSIBLE = 0xfffe;
/** By format tag and bits. */
const WAV_ENCODINGS = new Map<string, PcmFormat["encoding"]>([
  ["1 8", "u8"],
  ["1 16", "s16le"],
  ["1 24", "s24le"],
  ["1 32", "s32le"],
  ["3 32", "f32le"],
]);
const COMPRESSED = /^(ID3|fLaC|OggS|.{4}ftyp)/s;

/** Reads up to the first sample of a WAV. Undefined, with nothing read, for sound that has no header. */
export async function readWavHeader(reader: ByteReader): Promise<Result<PcmFormat | undefined, Status>> {
  const start = (await reader.peek(12)).toString("latin1");
  if (COMPRESSED.test(start)) return err(unreadable("The sound is compressed."));
  if (!/^(RIFF|RF64).{4}WAVE/s.test(start)) return ok(undefined);
  await reader.take(12);

  let format: Buffer | undefined;
  for (;;) {
    const header = await reader.take(8);
    const id = header.toString("latin1", 0, 4);
    // A recorder cannot know the data's length, so that is not read.
    if (id === "data" && format) return formatIn(format);
    const length = header.length === 8 ? header.readUInt32LE(4) : Infinity;
    if (length > LARGEST_CHUNK_BYTES) return err(unreadable("The WAV header is damaged or cut short."));
    const body = await reader.take(length + (length % 2));
    if (id === "fmt " && body.length >= 16) format = body;
  }
}

function formatIn(chunk: Buffer): Result<PcmFormat, Status> {
  const tag = chunk.readUInt16LE(chunk.readUInt16LE(0) === EXTENSIBLE && chunk.length >= 26 ? 24 : 0);
  const [channels, rate, bits] = [chunk.readUInt16LE(2), chunk.readUInt32LE(4), chunk.readUInt16LE(14)];
  const encoding = WAV_ENCODINGS.get(`${tag} ${bits}`);
  if (!encoding) return err(unreadable(`The WAV has ${bits}-bit samples of format ${tag}, which cannot be read.`));
  if (channels < 1 || channels > MOST_CHANNELS || rate < RATES.least || rate > RATES.most) {
    const limits = `1 to ${MOST_CHANNELS} channels, and ${RATES.least} to ${RATES.most} Hz`;
    return err(unreadable(`The WAV has ${channels} channels at ${rate} Hz. The limits are ${limits}.`));
  }
  return ok({ encoding, rate, channels });
}

function unreadable(message: string): Status {
  const hint = "Have it decoded first: `ffmpeg -i FILE -ar 44100 -f wav - | glowsign spectrum`.";
  return status("INVALID_ARGUMENT", "SOUND_UNREADABLE", message, { hint });
}
