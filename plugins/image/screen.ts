import { image, pages, PluginError, type RenderContext, type Scene } from "glowsign/sdk";
import type { Settings } from "./settings.generated.js";
import type { Slide } from "./slides.js";

/** Keeps the show within the limit on a clip's size, at four bytes a pixel. */
const MOST_PIXELS = 7_000_000;

export function drawSlides(slides: readonly Slide[], context: RenderContext<Settings, unknown>): Scene {
  const { config, width, height, vegas, log } = context;
  const { fit, smooth, background } = config;
  const shown: Scene[] = [];
  let room = MOST_PIXELS;
  for (const { source, aspect, frames } of slides) {
    // In the ribbon a whole picture needs no bars at its sides.
    const isSnug = vegas === "scroll" && fit === "contain";
    const size = { width: isSnug ? Math.max(1, Math.min(width, Math.round(height * aspect))) : width, height };
    const pixels = size.width * size.height * frames;
    if (pixels > room) {
      log.warn(`An animation of ${frames} frames is left out: the show has no room for it at ${width}x${height}.`);
      continue;
    }
    room -= pixels;
    shown.push(image(source, { ...size, fit, smooth, background }));
  }
  if (shown.length > 0) return pages(shown, { duration: config.slide_duration, gap: Math.ceil(height / 4) });
  throw new PluginError(`The animation has too many frames to play at ${width}x${height}.`, {
    hint: `Shorten it to ${Math.floor(MOST_PIXELS / (width * height))} frames.`,
  });
}
