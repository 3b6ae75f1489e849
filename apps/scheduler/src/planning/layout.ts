import type { WallShape } from "@glowsign/proto/reels";

export interface Sign {
  /** 0 for the leader. Followers count outwards from it: downwards on its left, and upwards on its right. */
  readonly seat: number;
  readonly width: number;
}

export interface Place extends Sign {
  /** The wall's column at the sign's left edge. */
  readonly x: number;
}

/** Where the signs of a wall stand. */
export interface Layout {
  readonly width: number;
  readonly leader: Place;
  /** From the left, with the leader. */
  readonly places: readonly Place[];
}

/** Signs stand edge to edge in the order of their seats. Undefined for a leader that is alone. */
export function layOut(leaderWidth: number, followers: readonly Sign[]): Layout | undefined {
  let width = 0;
  const places = [{ seat: 0, width: leaderWidth }, ...followers]
    .sort((a, b) => a.seat - b.seat)
    .map((sign) => ({ seat: sign.seat, width: sign.width, x: (width += sign.width) - sign.width }));
  const leader = places.find(({ seat }) => seat === 0);
  return leader && followers.length > 0 ? { width, leader, places } : undefined;
}

export function wallShapeOf({ width, leader, places }: Layout, spansAll: boolean): WallShape {
  const otherWidths = [...new Set(places.map((place) => place.width))].filter((each) => each !== leader.width);
  return { width, otherWidths: otherWidths.sort((a, b) => a - b), spansAll };
}

/** Such as "left 2". */
export function seatName(seat: number): string {
  return seat === 0 ? "leader" : `${seat < 0 ? "left" : "right"} ${Math.abs(seat)}`;
}
