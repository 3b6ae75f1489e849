import type { Color } from "./color.js";
import { type Face, fitsWrapped, measureText, type Room } from "./measure-text.js";
import type { Scene } from "./scene.js";
import { type FontName, marquee, text } from "./widgets/index.js";

export interface FittedTextOptions {
  /** Default: white. */
  readonly color?: Color;
  /** Largest first. Default: the built-in ones from `9x15-bold` at twice its size to `6x10`. */
  readonly fonts?: readonly FontName[];
  /** Default: `"center"`. */
  readonly align?: "left" | "center";
}

const FONTS = ["10x20", "9x15-bold", "7x13-bold", "6x10"];
const DOUBLED: readonly Face[] = ["9x15-bold", "7x13-bold"].map((font) => ({ font, scale: 2 }));

/** Text that is never cut short: in the largest font in which it can stand in this room, or else scrolling. */
export function fittedText(
  content: string,
  room: Room,
  { fonts, align = "center", color }: FittedTextOptions = {},
): Scene {
  const sizes = fonts ?? FONTS;
  const faces = [...(fonts ? [] : DOUBLED), ...sizes.map((font) => ({ font }))];
  const standing = faces.find((face) => fitsWrapped(content, room, face));
  if (standing) return text(content, { ...standing, color, align, wrap: true, width: room.width });
  // Very large letters pass too few at a time to be read.
  const font = sizes.find((each) => {
    const { height } = measureText(content, { font: each });
    return height <= room.height && 5 * height <= room.width;
  });
  return marquee(text(content, { font: font ?? sizes.at(-1), color }), {
    width: room.width,
    align: align === "left" ? "start" : "center",
  });
}
