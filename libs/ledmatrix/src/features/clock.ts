import { isTimeZone } from "@glowsign/settings";
import { readColor } from "../color.js";
import type { Feature } from "../move.js";
import { readTurn } from "../pace.js";

export const clock: Feature = {
  sections: ["clock", "clock-simple", "7-segment-clock"],
  read(section, move) {
    const to = move.addInstance({ plugin: "clock", from: [section] });
    readTurn(section, to);
    to.copy(section, "show_seconds", "show_date");
    readColor("color", section.at("customization.time_text.text_color", "color"), to);
    readColor("date_color", section.at("customization.date_text.text_color"), to);

    const zone = section.at("timezone");
    if (zone.text && isTimeZone(zone.text)) to.set("timezone", zone, zone.text);
    else zone.leave("It is not a time zone, so the clock has the sign's.");

    to.set("format", section.at("time_format"));
    // The older layout has a pattern for strftime.
    const pattern = section.at("format");
    to.set("format", pattern, /%-?[HkRT]/.test(pattern.text ?? "") ? "24h" : "12h");
    if (/%[ST]/.test(pattern.text ?? "")) to.set("show_seconds", pattern, true);
  },
};
