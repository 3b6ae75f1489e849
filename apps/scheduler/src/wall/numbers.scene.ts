import { box, row, type Scene, text } from "glowsign/sdk";
import type { Size } from "@glowsign/proto/common";
import { setWords } from "../cards/lettering.js";
import { type Layout, seatName } from "../planning/layout.js";

/** The name of the test pattern, and the id of its notification. */
export const NUMBERS = "wall-numbers";

const COLORS = { left: "#30b0ff", leader: "#ffb020", right: "#40e070" };
const INSET = 2;
const NARROWEST_LETTER = 5;

/** Each sign's side and number, in a frame round its edge. A narrow sign has "L1", "LEAD" or "R1". */
export function numbersScene(layout: Layout | undefined, { width: ownWidth, height }: Size): Scene {
  const cards = (layout?.places ?? [{ seat: 0, width: ownWidth }]).map(({ seat, width }) => {
    const color = seat === 0 ? COLORS.leader : seat < 0 ? COLORS.left : COLORS.right;
    const room = { width: width - 2 * INSET, height: height - 2 * INSET };
    const name = seatName(seat).toUpperCase();
    const shortName = seat === 0 ? "LEAD" : name.replace(/\B[A-Z]+ /, "");
    const isRoomy = room.width >= name.length * NARROWEST_LETTER;
    const { lines, ...lettering } = setWords(isRoomy ? name : shortName, room);
    return box(text(lines, { ...lettering, color }), { border: color, width, height, shrink: false });
  });
  return row(cards, { gap: 0 });
}
