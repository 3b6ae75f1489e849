import { Motion } from "@glowsign/proto/clip";
import type { WallShape } from "@glowsign/proto/reels";

/** The widths at which a picture is drawn for a wall, given how it moves on the leader. The first is its clip's own. */
export function widthsOnWall(leaderWidth: number, wall: WallShape | undefined, motion: Motion | undefined): number[] {
  if (!wall) return [leaderWidth];
  return wall.spansAll || motion === Motion.TICKER ? [wall.width] : [leaderWidth, ...wall.otherWidths];
}
