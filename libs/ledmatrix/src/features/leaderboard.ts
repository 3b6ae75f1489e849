import type { Feature } from "../move.js";
import { SWITCHED_OFF } from "../reasons.js";
import { addTeams, leagueOf, scoreboardTeams } from "./leagues.js";

export const leaderboard: Feature = {
  sections: ["leaderboard", "ledmatrix-leaderboard"],
  read(section, move) {
    const pages = "Standings are pages, which stay until each was seen, and not a ticker.";
    move.config.at("display.display_durations").child(section.key).leave(pages);
    section.leave(pages);
    for (const part of section.at("enabled_sports").entries()) {
      if (!part.at("enabled").isOn) part.leave(SWITCHED_OFF);
      const league = part.at("enabled").isOn && leagueOf(part.key, part);
      if (!league) continue;
      const name = `${league.name}-standings`;
      const to = move.addInstance({ plugin: "sports", name, from: [section, part], modes: [] });
      to.fix("league", league.id);
      to.fix("modes", ["standings"]);
      addTeams(scoreboardTeams(move.config, league), league, to);
      part.leave("Standings show three pages of each table, with the favourites, and no poll.");
      if (league.key.startsWith("ncaa") && !to.get("favorite_teams"))
        move.holdBack(to, `Give "${name}" a favourite team, whose conference it shows, and switch it on.`);
    }
  },
};
