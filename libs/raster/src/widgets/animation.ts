import type { AnimationScene } from "glowsign/sdk";
import { oneAtATime } from "../layout/one-at-a-time.js";
import type { WidgetKind } from "../layout/widget.js";
import { MAX_NODES } from "../limits.js";
import { either, listOf, numberFrom } from "../scene/checks.js";

const DEFAULT_FRAME_MS = 100;
const milliseconds = numberFrom(1, 86_400_000);

export const animation: WidgetKind<AnimationScene> = {
  checks: { children: "children", frameMs: either(milliseconds, listOf(milliseconds, 1, MAX_NODES)) },
  build(scene, context) {
    const timesMs = [scene.frameMs ?? DEFAULT_FRAME_MS].flat();
    return oneAtATime(context.children(scene), { frozen: true }, (frames) => ({
      kind: "flipbook",
      frames,
      durationsMs: frames.map((_, index) => timesMs[index % timesMs.length] ?? DEFAULT_FRAME_MS),
    }));
  },
};
