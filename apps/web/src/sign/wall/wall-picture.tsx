import type { ReactNode } from "react";
import type { SyncStatusReply } from "@glowsign/api";
import { useIsConnectionLost } from "../../api/pushed-events.js";
import { streamedFrames } from "../../leds/streamed-frames.js";
import { Leds } from "../../leds/leds.js";
import { placeOf } from "./wording.js";
import classes from "./wall.module.css";

/** Any taller, and the canvas would be narrower than its frame, with the brackets not under their signs. */
const TALLEST_VH = 40;

const wallFrames = streamedFrames("/sync/frames");

/** The whole wall, with a bracket under each sign's part. Only a leader with followers has it. */
export function WallPicture({ wall }: { readonly wall: SyncStatusReply }): ReactNode {
  const isLost = useIsConnectionLost();
  const placed = wall.members.filter(({ x }) => x !== null);
  if (wall.role !== "leader" || placed.length < 2) return null;
  return (
    <div className={classes.picture} style={{ maxWidth: `${(TALLEST_VH * wall.width) / wall.height}vh` }}>
      <Leds label="The wall's picture" frames={wallFrames} size={wall} faded={isLost}>
        {isLost && "No picture from the sign"}
      </Leds>
      <div className={classes.brackets} aria-hidden>
        {placed.map((member) => (
          <span key={member.x} style={{ flexGrow: member.width }} data-side={member.position} data-state={member.state}>
            {placeOf(member)}
          </span>
        ))}
      </div>
    </div>
  );
}
