import type { Setting } from "./setting.js";
import type { Target } from "./target.js";

/** LEDMatrix writes a colour as `[r, g, b]`, as `"r, g, b"` or as `"#rrggbb"`. */
export function readColor(key: string, from: Setting, to: Target): void {
  const channels = from.items().map(({ value }) => Number(value));
  const isRgb = channels.length === 3 && channels.every((each) => Number.isInteger(each) && each >= 0 && each <= 255);
  const color = isRgb ? `#${Buffer.from(channels).toString("hex")}` : from.text;
  if (color && /^#[\da-f]{6}$/i.test(color)) to.set(key, from, color);
  else from.leave("It is not a colour.");
}
