import { readColor } from "../color.js";
import type { Feature } from "../move.js";
import { anywhereIn, readPixelsPerSecond, readTicker } from "../pace.js";
import { addFeed } from "./news.js";
import { stockSymbols } from "./stocks.js";

export const stockNews: Feature = {
  sections: ["stock_news", "stock-news"],
  read(section, move) {
    const to = move.addInstance({ plugin: "stock-news", from: [section], modes: ["stock_news", "stock_news_ticker"] });
    readPixelsPerSecond(section.at("global.scroll_pixels_per_second"), to);
    to.set("update_interval", section.at("global.update_interval_seconds"));
    readTicker(section, to);
    to.set("max_headlines_per_symbol", anywhereIn(section, "max_headlines_per_symbol"));
    to.copy(section, "headlines_per_rotation");
    readColor("color", section.at("feeds.text_color"), to);

    // The older layout has no symbols of its own, and always follows the ticker's.
    const own = section.at("feeds.stock_symbols");
    const follows = section.at("global.sync_with_stocks_plugin");
    const symbols = [...own.items(), ...(!own.isSet || follows.isOn ? stockSymbols(move.config) : [])];
    for (const symbol of symbols) to.add("symbols", symbol, symbol.text?.toUpperCase());
    to.credit("symbols", follows);

    const feeds = section.at("feeds.custom_feeds");
    if (feeds.items().length + feeds.entries().length === 0) return;
    const news = move.addInstance({ plugin: "news", name: "stock-feeds", from: [section] });
    for (const feed of [...feeds.items(), ...feeds.entries()]) addFeed(feed, news);
    news.set("headlines_per_feed", section.at("global.headlines_per_rotation"));
  },
};
