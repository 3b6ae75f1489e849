import type { PagesScene } from "glowsign/sdk";
import { oneAtATime } from "../layout/one-at-a-time.js";
import { DEFAULT_GAP, sideBySide } from "../layout/side-by-side.js";
import type { WidgetKind } from "../layout/widget.js";
import { length, numberFrom } from "../scene/checks.js";

export const pages: WidgetKind<PagesScene> = {
  checks: { children: "children", duration: numberFrom(0.01, 86_400), gap: length },
  build(scene, context) {
    const { duration = 5, gap = DEFAULT_GAP } = scene;
    const children = context.children(scene);
    if (context.unrolled) return sideBySide(children, gap, context);
    return oneAtATime(children, { frozen: false }, (pages) => ({ kind: "pager", pages, minPageMs: duration * 1000 }));
  },
};
