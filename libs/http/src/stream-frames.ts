import type { FastifyReply } from "fastify";
import { encodeFrame, HEARTBEAT, HEARTBEAT_MS } from "@glowsign/api";
import type { Clock } from "@glowsign/service";
import { sendEndlessly, type StreamFormat } from "./endless-reply.js";
import { BYTES } from "./openapi/guide.js";

const BEAT = encodeFrame(HEARTBEAT);
const FORMAT: StreamFormat = { mediaType: BYTES, opening: BEAT, beat: BEAT, beatMs: HEARTBEAT_MS };

interface Feed {
  /** Each as `encodeFrame` makes it. */
  frames(signal: AbortSignal): AsyncIterable<Uint8Array>;
}

/** Answers a request with frames, until the viewer goes. */
export function streamFrames(reply: FastifyReply, feed: Feed, clock: Clock): Promise<void> {
  return sendEndlessly(reply, clock, FORMAT, (signal) => feed.frames(signal));
}
