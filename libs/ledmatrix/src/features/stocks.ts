import type { Feature } from "../move.js";
import { anywhereIn, readTicker } from "../pace.js";
import { SWITCHED_OFF } from "../reasons.js";
import type { Setting } from "../setting.js";
import type { Target } from "../target.js";

const SECTIONS = ["stocks", "ledmatrix-stocks"];
const TEMPLATE_FORMAT = "{symbol}: ${price} ({change}%)";

export const stocks: Feature = {
  sections: SECTIONS,
  read(section, move) {
    const to = move.addInstance({ plugin: "stocks", from: [section], modes: ["stocks"] });
    readTicker(section, to);
    to.set("toggle_chart", anywhereIn(section, "toggle_chart"));

    const shares = sharesOf(section);
    if (shares !== section && shares.at("enabled").isOn === false) shares.leave(SWITCHED_OFF);
    else readQuotes(shares, to, (symbol) => symbol);

    // The older layout has a section of its own for coins, though they run in the same ticker.
    const coins = (section.at("crypto").isSet ? section : move.config).at("crypto");
    if (!coins.isSet) return;
    const ticker = coins.at("enabled").isOn
      ? to
      : move.addInstance({ plugin: "stocks", name: "crypto", from: [coins] });
    readQuotes(coins, ticker, (symbol) => (symbol.includes("-") ? symbol : `${symbol}-USD`));
  },
};

/** The symbols that LEDMatrix's stock ticker has. */
export function stockSymbols(config: Setting): Setting[] {
  return SECTIONS.flatMap((name) => sharesOf(config.child(name)).at("symbols").items());
}

function sharesOf(section: Setting): Setting {
  return section.at("stocks").isSet ? section.at("stocks") : section;
}

function readQuotes(group: Setting, to: Target, asYahooHasIt: (symbol: string) => string): void {
  for (const symbol of group.at("symbols").items())
    to.add("symbols", symbol, symbol.text && asYahooHasIt(symbol.text.toUpperCase()));
  if (group.path.length > 1 || group.key === "crypto") to.credit("symbols", group.at("enabled"));
  const format = group.at("display_format");
  if (format.text !== TEMPLATE_FORMAT) to.set("display_format", format);
  else format.leave("This is LEDMatrix's default. In Glowsign it would put one line in place of the usual layout.");
}
