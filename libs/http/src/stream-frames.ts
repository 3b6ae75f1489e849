import { once } from "node:events";
import type { FastifyReply } from "fastify";
import { encodeFrame, HEARTBEAT, HEARTBEAT_MS } from "@glowsign/api";
import type { Clock } from "@glowsign/service";

interface Feed {
  /** Each as `encodeFrame` makes it. */
  frames(signal: AbortSignal): AsyncIterable<Uint8Array>;
}

/** Answers a request with frames, until the viewer goes. */
export async function streamFrames(reply: FastifyReply, feed: Feed, clock: Clock): Promise<void> {
  const response = reply.hijack().raw;
  response.writeHead(200, {
    "content-type": "application/octet-stream",
    "cache-control": "no-store, no-transform",
    "x-accel-buffering": "no",
  });
  if (reply.request.method === "HEAD" || response.destroyed) return void response.end();

  const viewer = new AbortController();
  response.once("close", () => viewer.abort());
  const beat = (): void => {
    if (!response.writableNeedDrain) response.write(encodeFrame(HEARTBEAT));
    cancelBeat = clock.after(HEARTBEAT_MS, beat);
  };
  let cancelBeat = clock.after(0, beat);
  for await (const frame of feed.frames(viewer.signal)) {
    if (!response.write(frame)) await once(response, "drain", { signal: viewer.signal }).catch(() => undefined);
  }
  cancelBeat();
}
