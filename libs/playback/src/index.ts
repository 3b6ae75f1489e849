// From clips and a program to a frame. Drawing is pure, so the display, a wall's preview and the tests agree.
export { type Canvas, clipFrame, createCanvas } from "./canvas.js";
export * from "./clip-check.js";
export * from "./clip-codec.js";
export * from "./clock-map.js";
export { drawClip } from "./draw-clip.js";
export { scrollPassMs } from "./layer-pose.js";
export * from "./leds.js";
export * from "./png.js";
export * from "./frame-at.js";
export { clipOfReel, clipsIn, clipsNamedBy, reelChangesAt, reelOf, withAlternates } from "./reel.js";
export * from "./skip-unplayable.js";
export { programAt, succeed } from "./succession.js";
export { lightingAt, slotAt } from "./timeline.js";
export * from "./turn-at.js";
export * from "./wall-shape.js";
