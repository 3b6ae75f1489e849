import type { Feature } from "../move.js";
import { anywhereIn, readPixelsPerSecond, readTicker } from "../pace.js";
import { SWITCHED_OFF } from "../reasons.js";
import type { Setting } from "../setting.js";
import { addTeams, leagueOf, scoreboardTeams, teamsIn } from "./leagues.js";

const MAX_DAYS_AHEAD = 7;

export const odds: Feature = {
  sections: ["odds_ticker", "odds-ticker"],
  read(section, move) {
    const to = move.addInstance({ plugin: "odds", from: [section], modes: ["odds_ticker"] });
    readTicker(section, to);
    readPixelsPerSecond(anywhereIn(section, "scroll_pixels_per_second"), to);
    const filter = (key: string): Setting => section.at(`filtering.${key}`, key);
    to.set("favorites_only", filter("show_favorite_teams_only"));
    to.set("max_games_per_league", filter("max_games_per_league"));
    const days = anywhereIn(section, "future_fetch_days");
    if (Number(days.value) > MAX_DAYS_AHEAD) {
      to.fix("days_ahead", MAX_DAYS_AHEAD);
      days.leave(`The odds ticker looks ${MAX_DAYS_AHEAD} days ahead, which is as far as it can.`);
    } else to.set("days_ahead", days);

    // The older layout lists leagues by name, and takes their teams from the scoreboards.
    for (const item of section.at("enabled_leagues").items()) {
      const league = leagueOf(item.text ?? "", item);
      if (league && to.add("leagues", item, league.id)) addTeams(scoreboardTeams(move.config, league), league, to);
    }
    for (const part of section.at("leagues").entries()) {
      if (!part.at("enabled").isOn) part.leave(SWITCHED_OFF);
      const league = part.at("enabled").isOn && leagueOf(part.key, part);
      if (league && to.add("leagues", part.at("enabled"), league.id)) addTeams(teamsIn(part), league, to);
    }
  },
};
