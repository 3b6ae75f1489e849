import { useDocumentVisibility } from "@mantine/hooks";
import type { ReactNode } from "react";
import { FrameDecoder, HEARTBEAT_MS } from "@glowsign/api";
import { followStream } from "../api/follow-stream.js";
import { useIsConnectionLost } from "../api/pushed-events.js";
import { type FrameSource, Leds } from "../leds/leds.js";
import { useTopic } from "./use-topic.js";

const liveFrames: FrameSource = (show, signal) => {
  const onOpen = (): ((chunk: Uint8Array) => void) => {
    const decoder = new FrameDecoder();
    return (chunk) => {
      const frame = decoder.add(chunk);
      if (frame) show(frame);
    };
  };
  void followStream("/display/frames", { heartbeatMs: HEARTBEAT_MS, onOpen }, signal);
};

/** The sign as it is now. No frames are sent while the tab is hidden. */
export function LiveLeds(): ReactNode {
  const isVisible = useDocumentVisibility() === "visible";
  const isLost = useIsConnectionLost();
  const { data: status, isError } = useTopic("display");
  const isStale = isLost || isError;
  return (
    <Leds label="The sign's picture" frames={isVisible ? liveFrames : undefined} size={status} faded={isStale}>
      {isStale ? "No picture from the sign" : status?.source === "off" && "The sign is dark"}
    </Leds>
  );
}
