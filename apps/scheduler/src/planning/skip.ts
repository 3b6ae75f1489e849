import { type Memory, NO_RIBBON, type Ribbon } from "./memory.js";
import { clear, dismiss } from "./requests.js";

/** Ends what is on the air, so that whatever would have followed it comes now. */
export function skip(memory: Memory): Memory {
  const { onAir, rotation, live, ribbon } = memory;
  switch (onAir?.lane) {
    case "notification":
      return dismiss(memory, { id: onAir.subject, all: false });
    case "on-demand":
      return clear(memory, true);
    case "live":
      return { ...memory, live: { ...live, carousel: { cursor: live.carousel.cursor } } };
    case "rotation":
      return { ...memory, rotation: { cursor: rotation.cursor }, live: { ...live, breakLeftMs: 0 } };
    case "vegas":
      return { ...memory, ribbon: afterLeftmost(ribbon) };
    default:
      return memory;
  }
}

/** A new ribbon fills the sign at once, from the mode after its cursor. */
function afterLeftmost({ segments, headX, cursor }: Ribbon): Ribbon {
  const leftmost = segments.find(({ x, width }) => x + width > headX);
  return { ...NO_RIBBON, cursor: cursor && leftmost ? { ...cursor, mode: leftmost.mode } : cursor };
}
