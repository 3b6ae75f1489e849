import { once } from "node:events";
import type { FastifyReply } from "fastify";
import { KEEP_ALIVE_EVENT, KEEP_ALIVE_MS } from "@glowsign/api";
import type { Clock } from "@glowsign/service";

const RECONNECT_MS = 1000;

export interface ServerEvent {
  readonly name: string;
  /** Sent as JSON. */
  readonly data: unknown;
}

/** Answers with server-sent events until the reader leaves. The next is asked for only when the reader has room for it. */
export async function sendEvents(
  reply: FastifyReply,
  clock: Clock,
  open: (signal: AbortSignal) => AsyncIterable<ServerEvent>,
): Promise<void> {
  const response = reply.hijack().raw;
  response.writeHead(200, {
    "content-type": "text/event-stream; charset=utf-8",
    "cache-control": "no-store, no-transform",
    "x-accel-buffering": "no",
  });
  if (reply.request.method === "HEAD" || response.destroyed) return void response.end();

  const reader = new AbortController();
  const beat = (): void => {
    if (!response.writableNeedDrain) response.write(encode({ name: KEEP_ALIVE_EVENT, data: null }));
    cancelBeat = clock.after(KEEP_ALIVE_MS, beat);
  };
  let cancelBeat = clock.after(KEEP_ALIVE_MS, beat);
  response.once("close", () => reader.abort());
  response.write(`retry: ${RECONNECT_MS}\n\n`);
  try {
    for await (const event of open(reader.signal)) {
      if (!response.write(encode(event)))
        await once(response, "drain", { signal: reader.signal }).catch(() => undefined);
    }
  } finally {
    cancelBeat();
    response.end();
  }
}

function encode({ name, data }: ServerEvent): string {
  return `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;
}
