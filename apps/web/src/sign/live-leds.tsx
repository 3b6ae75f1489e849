import type { ReactNode } from "react";
import { useIsConnectionLost } from "../api/pushed-events.js";
import { Leds } from "../leds/leds.js";
import { streamedFrames } from "../leds/streamed-frames.js";
import { useTopic } from "./use-topic.js";

const liveFrames = streamedFrames("/display/frames");

/** The sign as it is now. */
export function LiveLeds(): ReactNode {
  const isLost = useIsConnectionLost();
  const { data: status, isError } = useTopic("display");
  const isStale = isLost || isError;
  return (
    <Leds label="The sign's picture" frames={liveFrames} size={status} faded={isStale}>
      {isStale ? "No picture from the sign" : status?.source === "off" && "The sign is dark"}
    </Leds>
  );
}
