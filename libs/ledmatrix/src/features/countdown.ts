import { readColor } from "../color.js";
import type { Feature } from "../move.js";
import { readTurn } from "../pace.js";

export const countdown: Feature = {
  sections: ["countdown"],
  read(section, move) {
    const entries = section.at("countdowns").items();
    if (entries.length === 0) section.leave("It has no countdowns.");
    const placeOf = (entry: (typeof entries)[number]): number => Number(entry.at("display_order").value) || 0;
    for (const entry of entries.sort((a, b) => placeOf(a) - placeOf(b))) {
      const name = `countdown-${entry.at("name").text ?? ""}`;
      const to = move.addInstance({ plugin: "countdown", name, from: [section, entry] });
      readTurn(section, to);
      to.credit("plugin", entry.at("id"), entry.at("display_order"));
      to.set("title", entry.at("name"));
      if (!to.set("date", entry.at("target_date"))) to.fix("enabled", false);
      readColor(
        "color",
        (entry.at("style.name_font_color").isSet ? entry.at("style") : section).at("name_font_color"),
        to,
      );

      // With no time, whole days are counted, which is what LEDMatrix's default of midnight means.
      const time = entry.at("target_time");
      if (time.text === "00:00") to.credit("date", time);
      else if (/^([01]\d|2[0-3]):[0-5]\d$/.test(time.text ?? "")) to.fix("time", time.text);
      else time.leave("It is not a time such as 18:30.");
      if (to.get("time")) to.credit("time", time);

      const [mode, showsExpired] = [entry.at("mode"), section.at("show_expired")];
      to.fix("count", mode.text === "since" ? "since" : showsExpired.isOn ? "auto" : "to");
      to.credit("count", mode, showsExpired);
      entry.at("image_path").leave("A countdown in Glowsign has a built-in icon, not a picture.");
    }
  },
};
