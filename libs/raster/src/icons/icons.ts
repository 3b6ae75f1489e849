import type { IconName, WeatherIconName } from "glowsign/sdk";
import type { Picture } from "../resources.js";
import { type Art, compose, PALETTE } from "./art.js";
import { EVERYDAY } from "./everyday.js";
import { WEATHER_KITS } from "./weather-parts.js";
import { WEATHER } from "./weather.js";

export const SMALL_ICON_SIDE = 9;

export const ICON_NAMES = Object.keys({ ...WEATHER, ...EVERYDAY }) as readonly IconName[];

const composed = new Map<string, Art>();

/** The most detailed drawing with no side over `maxSide`, or else the smallest. */
export function drawingOf(name: IconName, maxSide: number): Art {
  if (!isWeather(name)) return EVERYDAY[name];
  const kit = WEATHER_KITS.find(({ side }) => side <= maxSide) ?? WEATHER_KITS[2];
  const key = `${name} ${kit.side}`;
  const art = composed.get(key) ?? compose(kit.side, WEATHER[name](kit));
  composed.set(key, art);
  return art;
}

/** The most detailed drawing, on a clear background. */
export function iconPicture(name: IconName): Picture {
  const art = drawingOf(name, Infinity);
  const rgba = Uint8Array.from(Array.from(art.join(""), (letter) => PALETTE.get(letter) ?? [0, 0, 0, 0]).flat());
  return { width: art[0]?.length ?? 0, height: art.length, frames: [{ rgba, durationMs: Infinity }] };
}

function isWeather(name: IconName): name is WeatherIconName {
  return Object.hasOwn(WEATHER, name);
}
