import { isDeepStrictEqual } from "node:util";
import type { Size } from "@glowsign/proto/common";
import type { WallShape } from "@glowsign/proto/reels";
import { err, ok, type Result, type Status, status } from "@glowsign/status";

const LONGEST_SIDE = 8192;

/** The sizes that clips are wanted at. */
export interface Demand {
  readonly screen: Size;
  /** Set while a ribbon is wanted. */
  readonly panelWidth?: number;
  readonly wall?: WallShape;
}

export function isSameScreen(a: Demand, b: Demand): boolean {
  return a.screen.width === b.screen.width && a.screen.height === b.screen.height && isDeepStrictEqual(a.wall, b.wall);
}

/** Whether clips that were drawn for one demand are all that another needs. */
export function covers(drawn: Demand, wanted: Demand): boolean {
  return isSameScreen(drawn, wanted) && (wanted.panelWidth === undefined || wanted.panelWidth === drawn.panelWidth);
}

export function checkSize(size: Size | undefined): Result<Size, Status> {
  const { width = 0, height = 0 } = size ?? {};
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= LONGEST_SIDE) return ok({ width, height });
  const message = `A picture cannot be ${width}x${height}: each side has to be from 1 to ${LONGEST_SIDE} pixels.`;
  return err(status("INVALID_ARGUMENT", "INVALID_SIZE", message));
}
