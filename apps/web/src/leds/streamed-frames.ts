import { FrameDecoder, HEARTBEAT_MS } from "@glowsign/api";
import { followStream } from "../api/follow-stream.js";
import type { FrameSource } from "./leds.js";

/** The frames of a route that streams them. */
export function streamedFrames(path: string): FrameSource {
  return (show, signal) => {
    const onOpen = (): ((chunk: Uint8Array) => void) => {
      const decoder = new FrameDecoder();
      return (chunk) => {
        const frame = decoder.add(chunk);
        if (frame) show(frame);
      };
    };
    void followStream(path, { heartbeatMs: HEARTBEAT_MS, onOpen }, signal);
  };
}
