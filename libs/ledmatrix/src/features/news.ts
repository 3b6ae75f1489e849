import { readColor } from "../color.js";
import type { Feature } from "../move.js";
import { anywhereIn, readTicker } from "../pace.js";
import { SWITCHED_OFF } from "../reasons.js";
import type { Setting } from "../setting.js";
import type { Target } from "../target.js";

/** The feeds that LEDMatrix knows by name: as one of our presets, or else by their address. */
const PRESETS = new Map([
  ["MLB", "mlb"],
  ["NFL", "nfl"],
  ["NCAA FB", "ncaaf"],
  ["NHL", "nhl"],
  ["NBA", "nba"],
  ["TOP SPORTS", "espn"],
]);
const ADDRESSES = new Map([
  ["BIG10", "https://news.google.com/rss/search?q=big+ten+football&hl=en-US&gl=US&ceid=US:en"],
  ["NCAA", "https://www.espn.com/espn/rss/ncaa/news"],
  ["Other", "https://www.coveringthecorner.com/rss/current.xml"],
]);

export const news: Feature = {
  sections: ["news_manager", "news"],
  read(section, move) {
    const to = move.addInstance({ plugin: "news", from: [section], modes: ["news_manager", "news_ticker"] });
    readTicker(section, to);
    to.set("headlines_per_feed", anywhereIn(section, "headlines_per_feed"));
    const isPlugin = section.at("feeds").isSet;
    const group = isPlugin ? section.at("feeds") : section;
    readColor("color", group.at("text_color"), to);

    const custom = group.at("custom_feeds");
    for (const chosen of group.at("enabled_feeds").items()) {
      const name = chosen.text ?? "";
      const [preset, url] = [PRESETS.get(name), ADDRESSES.get(name)];
      if (custom.child(name).isSet) {
        if (addFeed(custom.child(name), to)) to.credit("feeds", chosen);
      } else if (preset) to.add("presets", chosen, preset);
      else if (url) to.add("feeds", chosen, { url, name });
      chosen.leave("LEDMatrix has no usable feed of this name.");
    }
    // In the older layout a feed of the owner's runs only if it is among those chosen.
    for (const feed of [...custom.items(), ...custom.entries()]) {
      if (isPlugin) addFeed(feed, to);
      else feed.leave(SWITCHED_OFF);
    }
  },
};

/** `feed` is `{ name, url, enabled }` in a list, or an address under its name. */
export function addFeed(feed: Setting, to: Target): boolean {
  if (feed.at("enabled").isOn === false) {
    feed.leave(SWITCHED_OFF);
    return false;
  }
  feed.at("logo").leave("Its logo is a file in LEDMatrix's folder. A feed's logo in Glowsign is an address.");
  const [url, name] = feed.text ? [feed.text, feed.key] : [feed.at("url").text, feed.at("name").text];
  if (url && /^https?:/i.test(url) && URL.canParse(url)) return to.add("feeds", feed, { url, ...(name && { name }) });
  feed.leave("It is not an http or https address.");
  return false;
}
