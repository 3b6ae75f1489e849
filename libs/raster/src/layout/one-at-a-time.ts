import type { Item } from "./stage.js";
import { largestOf, placeIn, traitsOf, type Widget } from "./widget.js";

/**
 * Children that take turns in one box. `toItem` is given what each of them shows, in which nothing moves if they are
 * `frozen`. Where the stage itself is frozen, there is only the first.
 */
export function oneAtATime(
  children: readonly Widget[],
  { frozen }: { readonly frozen: boolean },
  toItem: (turns: readonly (readonly Item[])[]) => Item,
): Widget {
  return {
    ...traitsOf(children),
    measure: (space) => largestOf(children, space),
    place(box, stage) {
      if (stage.frozen || children.length < 2) {
        if (children[0]) placeIn(children[0], box, stage);
        return;
      }
      const turns = children.map((child) => {
        const turn = stage.blank({ frozen });
        placeIn(child, box, turn);
        return turn.items;
      });
      stage.items.push(toItem(turns));
    },
  };
}
