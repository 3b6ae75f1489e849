import { once } from "node:events";
import type { FastifyReply } from "fastify";
import type { Clock } from "@glowsign/service";

type Piece = string | Uint8Array;

export interface StreamFormat {
  readonly mediaType: string;
  /** Sent at once, with the headers. */
  readonly opening: Piece;
  /** Sent every `beatMs`, so that a reader can tell a quiet stream from a lost one. */
  readonly beat: Piece;
  readonly beatMs: number;
}

/** Answers with pieces until they end or the reader leaves. The next is asked for only when the reader has room for it. */
export async function sendEndlessly(
  reply: FastifyReply,
  clock: Clock,
  { mediaType, opening, beat, beatMs }: StreamFormat,
  open: (signal: AbortSignal) => AsyncIterable<Piece>,
): Promise<void> {
  const response = reply.hijack().raw;
  response.writeHead(200, {
    "content-type": mediaType,
    "cache-control": "no-store, no-transform",
    "x-accel-buffering": "no",
  });
  if (reply.request.method === "HEAD" || response.destroyed) return void response.end();

  const reader = new AbortController();
  const sendBeat = (): void => {
    if (!response.writableNeedDrain) response.write(beat);
    cancelBeat = clock.after(beatMs, sendBeat);
  };
  let cancelBeat = clock.after(beatMs, sendBeat);
  response.once("close", () => reader.abort());
  response.write(opening);
  try {
    for await (const piece of open(reader.signal)) {
      if (!response.write(piece)) await once(response, "drain", { signal: reader.signal }).catch(() => undefined);
    }
  } finally {
    cancelBeat();
    response.end();
  }
}
