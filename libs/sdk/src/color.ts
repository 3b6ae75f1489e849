/** `#rgb`, `#rrggbb`, `#rrggbbaa`, a name such as `orange`, or red, green and blue from 0 to 255. */
export type Color = string | readonly [red: number, green: number, blue: number];

/** Each from 0 to 255. */
export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** Chosen for LEDs, on which the web's `green` and `purple` are too dim to read. */
export const NAMED_COLORS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    black: "#000000",
    white: "#ffffff",
    silver: "#c0c0c0",
    gray: "#808080",
    grey: "#808080",
    red: "#ff0000",
    orange: "#ff8000",
    amber: "#ffb000",
    gold: "#ffd700",
    yellow: "#ffff00",
    lime: "#80ff00",
    green: "#00ff00",
    teal: "#00c0a0",
    cyan: "#00ffff",
    sky: "#50b4ff",
    blue: "#0000ff",
    navy: "#000080",
    purple: "#a030ff",
    violet: "#c880ff",
    magenta: "#ff00ff",
    pink: "#ff70b0",
    brown: "#a05a28",
    transparent: "#00000000",
  }),
);

/** Red, green, blue and alpha from 0 to 255, or undefined if the value is not a colour. */
export function parseColor(value: unknown): Rgba | undefined {
  if (Array.isArray(value)) {
    if (value.length !== 3 || !value.every(isChannel)) return undefined;
    const [red = 0, green = 0, blue = 0] = value.map(Math.round);
    return [red, green, blue, 255];
  }
  if (typeof value !== "string") return undefined;
  const hex = value.startsWith("#") ? value : NAMED_COLORS.get(value.toLowerCase());
  if (hex === undefined || !/^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.test(hex)) return undefined;
  const digits = hex.length === 4 ? hex.slice(1).replace(/./g, "$&$&") : hex.slice(1);
  const packed = parseInt(digits.padEnd(8, "f"), 16);
  return [packed >>> 24, (packed >>> 16) & 255, (packed >>> 8) & 255, packed & 255];
}

/** The colour that lies `share` of the way from one to the other. Mixing with black dims a colour. */
export function mixColors(from: Color, to: Color, share: number): string {
  const [start, end] = [channelsOf(from), channelsOf(to)];
  const part = Math.min(1, Math.max(0, share));
  return toHex(start.map((channel, index) => channel + ((end[index] ?? 0) - channel) * part));
}

const LEGIBLE_PEAK = 200;
const LEGIBLE_LUMA = 80;

/** Lifts a dark colour, such as a team's navy, until it can be read on black. It keeps its hue. */
export function legible(color: Color): string {
  const [red, green, blue, alpha] = channelsOf(color);
  const peak = Math.max(red, green, blue);
  const gain = Math.max(1, LEGIBLE_PEAK / peak);
  const lit = [red, green, blue].map((channel) => (peak === 0 ? LEGIBLE_PEAK : channel * gain));
  // A deep blue is dim even at full power, so it also needs some white.
  const white = Math.max(0, (LEGIBLE_LUMA - lumaOf(lit)) / (255 - lumaOf(lit))) || 0;
  return toHex([...lit.map((channel) => channel + (255 - channel) * Math.min(1, white)), alpha]);
}

/** Black or white, whichever is easier to read on this background. */
export function contrasting(background: Color): string {
  return lumaOf(channelsOf(background)) > 150 ? "#000000" : "#ffffff";
}

function lumaOf([red = 0, green = 0, blue = 0]: readonly number[]): number {
  return (299 * red + 587 * green + 114 * blue) / 1000;
}

function isChannel(value: unknown): value is number {
  return typeof value === "number" && value >= 0 && value <= 255;
}

/** Web services often leave out the `#`, so the helpers do without it. */
function channelsOf(color: Color): Rgba {
  const channels = parseColor(color) ?? parseColor(`#${String(color)}`);
  if (!channels) throw new TypeError(`${JSON.stringify(color)} is not a colour.`);
  return channels;
}

function toHex(channels: readonly number[]): string {
  const hex = channels.map((channel) => Math.round(channel).toString(16).padStart(2, "0")).join("");
  return `#${hex.endsWith("ff") ? hex.slice(0, 6) : hex}`;
}
