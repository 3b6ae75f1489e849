import { drawBlock } from "./draw-block.js";
import type { Clip, Layer, Surface } from "./drawable.js";
import { type Pose, poseAt } from "./layer-pose.js";

/** Where a clip's left edge is on the canvas, and the column at which it is cut off. */
export interface Position {
  readonly x: number;
  readonly cutAtX: number;
}

/** Draws a clip over the canvas, and returns how long what it drew stays right. */
export function drawClip(canvas: Surface, clip: Clip, phaseMs: number, { x, cutAtX }: Position): number {
  let stableMs = Infinity;
  for (const layer of clip.layers) {
    const left = Math.max(0, x + layer.x);
    const right = Math.min(canvas.width, cutAtX, x + layer.x + layer.width);
    if (left >= right) continue;
    const pose = poseAt(layer, phaseMs);
    stableMs = Math.min(stableMs, pose.stableMs);
    // Spreading `pose` here would cost more than copying the rows.
    if (pose.visible)
      drawLayer(canvas, layer, { row: pose.row, column: pose.column + left - x - layer.x }, left, right);
  }
  return stableMs;
}

function drawLayer(
  canvas: Surface,
  { bitmap, scroll, y, height }: Layer,
  pose: Pick<Pose, "row" | "column">,
  left: number,
  right: number,
): void {
  if (!bitmap) return;
  const loopWidth = scroll?.loopWidth ?? bitmap.width;
  const rows = Math.min(height, canvas.height - y);
  for (let toX = left; toX < right;) {
    const fromX = (pose.column + toX - left) % loopWidth;
    const width = Math.min(right - toX, bitmap.width - fromX);
    if (width > 0) drawBlock(canvas, bitmap, { fromX, fromY: pose.row, toX, toY: y, width, height: rows });
    toX += loopWidth - fromX;
  }
}
