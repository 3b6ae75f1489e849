import { readColor } from "../color.js";
import type { Feature } from "../move.js";
import { readPixelsPerSecond, readSteps, readTurn } from "../pace.js";

export const text: Feature = {
  sections: ["text_display", "text-display"],
  read(section, move) {
    const to = move.addInstance({ plugin: "text", from: [section], modes: ["text_display"] });
    readTurn(section, to);
    const message = section.at("text");
    if (!to.set("text", message, typeof message.value === "number" ? String(message.value) : message.value))
      to.fix("text", "");
    readColor("color", section.at("text_color"), to);
    readColor("background", section.at("background_color"), to);
    // The same key is pixels a second in the older layout, and pixels a step in the plugin.
    if (section.key === "text_display") readPixelsPerSecond(section.at("scroll_speed"), to);
    else readSteps(section, to);
    section.at("scroll").leave("A message scrolls if it does not fit, or if always_scroll is set.");
  },
};
