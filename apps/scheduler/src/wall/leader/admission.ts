import type { Size } from "@glowsign/proto/common";
import type { Hello } from "@glowsign/proto/wall_link";
import { type Status, status } from "@glowsign/status";
import { seatName, type Sign } from "../../planning/layout.js";
import { PROTOCOL_VERSION } from "../link/protocol.js";

/** The widest picture that the runner draws. */
const WIDEST_WALL = 8192;

export interface Neighbour extends Sign {
  readonly name: string;
  readonly isLost: boolean;
}

/** Why a follower cannot join, in words that are right on both signs. `others` have their seats already. */
export function refusalOf(hello: Hello, leader: Size, others: readonly Neighbour[]): Status | undefined {
  const { protocolVersion, name, seat, size: { width, height } = { width: 0, height: 0 } } = hello;
  const refusal = (reason: string, why: string, hint: string): Status =>
    status("FAILED_PRECONDITION", reason, `${name} cannot join the wall: ${why}.`, { hint });

  if (protocolVersion !== PROTOCOL_VERSION) {
    const why = `it speaks version ${protocolVersion} of the wall's protocol, and the leader version ${PROTOCOL_VERSION}`;
    return refusal(
      "WALL_VERSION",
      why,
      `Update Glowsign on ${protocolVersion < PROTOCOL_VERSION ? name : "the leader"}.`,
    );
  }
  if (height !== leader.height) {
    const why = `its height is ${height} pixels, and the leader's is ${leader.height}`;
    return refusal("WALL_HEIGHT", why, "Signs may differ in width, but not in height. Check rows and parallel.");
  }
  if (seat === 0 || width === 0) return refusal("WALL_SEAT", "it has no side or no width", "Check its settings.");
  const rival = others.find((other) => other.seat === seat && !other.isLost);
  if (rival) {
    const hint = "Give it another sync.follower_number, or the other sync.follower_position.";
    return refusal("WALL_SEAT_TAKEN", `${rival.name} is ${seatName(seat)} already`, hint);
  }
  const wallWidth = others.reduce((sum, other) => sum + (other.seat === seat ? 0 : other.width), leader.width + width);
  if (wallWidth <= WIDEST_WALL) return undefined;
  const why = `that would make it ${wallWidth} pixels wide, and the limit is ${WIDEST_WALL}`;
  return refusal("WALL_TOO_WIDE", why, "Make two walls of it, each with a leader and a key of its own.");
}
