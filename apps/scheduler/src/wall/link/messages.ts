import type { Duplex } from "node:stream";
import { err, fromThrowable, type Result, type Status, status } from "@glowsign/status";
import { MAX_MESSAGE_BYTES } from "./protocol.js";

// On a stream, each message is its length in four bytes, big-endian, and then its protobuf encoding.
const LENGTH_BYTES = 4;

export interface Codec<T> {
  encode(message: T): { finish(): Uint8Array };
  decode(bytes: Uint8Array): T;
}

export function malformed(why: string): Status {
  return status("INVALID_ARGUMENT", "WALL_MESSAGE_INVALID", `The other sign's message was dropped: ${why}.`, {
    hint: "Check that all signs of the wall run the same release.",
  });
}

export function decode<T>(codec: Codec<T>, bytes: Uint8Array): Result<T, Status> {
  return fromThrowable(
    () => codec.decode(bytes),
    () => malformed("it cannot be read"),
  )();
}

/** Resolves when the stream has room for more, or has closed. */
export function send<T>(stream: Duplex, codec: Codec<T>, message: T): Promise<void> {
  const body = codec.encode(message).finish();
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(body.length);
  if (!stream.writable || stream.write(Buffer.concat([length, body]))) return Promise.resolve();
  return new Promise((resolve) => {
    const done = (): void => {
      stream.off("drain", done).off("close", done);
      resolve();
    };
    stream.on("drain", done).on("close", done);
  });
}

/** Until the stream ends or breaks. A message that is too large is refused by its length, before it is read. */
export async function* receive<T>(stream: Duplex, codec: Codec<T>): AsyncGenerator<Result<T, Status>, void> {
  let parts: Buffer[] = [];
  let [heldBytes, wantedBytes, isAtLength] = [0, LENGTH_BYTES, true];
  for await (const part of partsOf(stream)) {
    parts.push(part);
    heldBytes += part.length;
    if (heldBytes < wantedBytes) continue;
    let rest = Buffer.concat(parts);
    while (rest.length >= wantedBytes) {
      const piece = rest.subarray(0, wantedBytes);
      rest = rest.subarray(wantedBytes);
      if (!isAtLength) yield decode(codec, piece);
      wantedBytes = isAtLength ? piece.readUInt32BE() : LENGTH_BYTES;
      isAtLength = !isAtLength;
      if (wantedBytes > MAX_MESSAGE_BYTES) {
        yield err(malformed(`it is over the limit of ${MAX_MESSAGE_BYTES / 2 ** 20} MB`));
        return;
      }
    }
    [parts, heldBytes] = [[rest], rest.length];
  }
}

async function* partsOf(stream: Duplex): AsyncGenerator<Buffer, void> {
  try {
    yield* stream as AsyncIterable<Buffer>;
  } catch {
    // To the wall, a connection that breaks is one that has ended.
  }
}
