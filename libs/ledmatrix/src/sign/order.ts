import type { Move, NewInstance } from "../move.js";

const LISTS = [
  "display.plugin_rotation_order",
  "display.vegas_scroll.plugin_order",
  "display.vegas_scroll.excluded_plugins",
];
const NO_INSTANCE = "It names a plugin or a screen that did not come over.";

/** These name LEDMatrix's plugins, each of which may have become several instances. */
export function readOrder({ config, sign, instances }: Move): void {
  for (const list of LISTS) {
    if (sign.get(list)) sign.fix(list, undefined);
    for (const item of config.at(list).items()) {
      for (const { name } of instances.filter((each) => isCalled(each, item.text))) sign.add(list, item, name);
      item.leave(NO_INSTANCE);
    }
  }
  for (const duration of config.at("display.display_durations").entries()) duration.leave(NO_INSTANCE);
}

function isCalled({ from, modes }: NewInstance, theirName = ""): boolean {
  return from[0].key === theirName || modes.includes(theirName);
}
