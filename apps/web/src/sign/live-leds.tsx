import { useDocumentVisibility } from "@mantine/hooks";
import type { ReactNode } from "react";
import { useIsConnectionLost } from "../api/pushed-events.js";
import { Leds } from "../leds/leds.js";
import { streamedFrames } from "../leds/streamed-frames.js";
import { useTopic } from "./use-topic.js";

const liveFrames = streamedFrames("/display/frames");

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
