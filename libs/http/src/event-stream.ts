import type { FastifyReply } from "fastify";
import { KEEP_ALIVE_EVENT, KEEP_ALIVE_MS } from "@glowsign/api";
import type { Clock } from "@glowsign/service";
import { sendEndlessly, type StreamFormat } from "./endless-reply.js";
import { EVENTS } from "./openapi/guide.js";

const RECONNECT_MS = 1000;

const FORMAT: StreamFormat = {
  mediaType: `${EVENTS}; charset=utf-8`,
  opening: `retry: ${RECONNECT_MS}\n\n`,
  beat: encode({ name: KEEP_ALIVE_EVENT, data: null }),
  beatMs: KEEP_ALIVE_MS,
};

export interface ServerEvent {
  readonly name: string;
  /** Sent as JSON. */
  readonly data: unknown;
}

/** Answers with server-sent events until the reader leaves. The next is asked for only when the reader has room for it. */
export function sendEvents(
  reply: FastifyReply,
  clock: Clock,
  open: (signal: AbortSignal) => AsyncIterable<ServerEvent>,
): Promise<void> {
  return sendEndlessly(reply, clock, FORMAT, async function* (signal) {
    for await (const event of open(signal)) yield encode(event);
  });
}

function encode({ name, data }: ServerEvent): string {
  return `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;
}
