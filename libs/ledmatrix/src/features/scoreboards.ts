import type { Feature, InstanceWish, Move } from "../move.js";
import { readTurn } from "../pace.js";
import type { Setting } from "../setting.js";
import type { Target } from "../target.js";
import { addTeams, type League, LEAGUE_KEYS, leagueOf, soccerLeague, teamsIn } from "./leagues.js";

const MODES = ["live", "recent", "upcoming"];
const ONLY_FAVORITES = "With favourites, Glowsign shows only their games. Add an instance with none to see all.";

/** The older layout, with a section for each league. */
export const scoreboardSection: Feature = {
  sections: [...[...LEAGUE_KEYS, "soccer"].map((key) => `${key}_scoreboard`), "mlb", "milb"],
  read(section, move) {
    const key = section.key.replace(/_scoreboard$/, "");
    if (key === "soccer") addSoccerList(section, move);
    else addScoreboard(leagueOf(key, section), [section], move);
  },
};

/** The plugin layout, with a section for each sport and its leagues inside. */
export const scoreboardPlugin: Feature = {
  sections: ["football", "baseball", "basketball", "hockey", "soccer"].map((sport) => `${sport}-scoreboard`),
  read(section, move) {
    for (const part of section.entries().filter(({ key }) => LEAGUE_KEYS.includes(key)))
      addScoreboard(leagueOf(part.key, part), [section, part], move);
    if (section.key !== "soccer-scoreboard") return;
    addSoccerList(section, move);
    for (const part of section.at("leagues").entries())
      addScoreboard(soccerLeague(part.key, part), [section, part], move);
    for (const part of section.at("custom_leagues").items())
      addScoreboard(
        soccerLeague(part.at("league_code").text ?? "", part),
        [section, part],
        move,
        part.at("league_code"),
      );
  },
};

/** Leagues that share one set of settings. */
function addSoccerList(section: Setting, move: Move): void {
  for (const code of section.at("leagues").items())
    addScoreboard(soccerLeague(code.text ?? "", code), [section], move, code);
}

function addScoreboard(league: League | undefined, from: InstanceWish["from"], move: Move, namedBy?: Setting): void {
  if (!league) return;
  const modes = MODES.map((mode) => `${league.key}_${mode}`);
  const to = move.addInstance({ plugin: "sports", name: league.name, from, modes });
  to.fix("league", league.id);
  if (namedBy) to.credit("league", namedBy);
  const [plugin, own = plugin] = from;
  addTeams(teamsIn(own), league, to);
  readModes(own.at("display_modes"), league, to);
  // A league's own settings come before those that its plugin has for all.
  for (const section of new Set([own, plugin.at("defaults"), plugin])) readOptions(section, to);
}

function readModes(switches: Setting, { key }: League, to: Target): void {
  const chosen = MODES.map((mode) => switches.at(`show_${mode}`, mode, `${key}_${mode}`));
  const modes = MODES.filter((_, index) => chosen[index]?.isOn !== false);
  to.fix(modes.length > 0 ? "modes" : "enabled", modes.length > 0 && modes);
  to.credit("modes", ...chosen);
}

function readOptions(section: Setting, to: Target): void {
  const find = (key: string): Setting =>
    section.at(key, ...["display_options", "game_limits", "filtering", "teams"].map((group) => `${group}.${key}`));
  readTurn(section, to);
  for (const key of ["show_records", "show_odds", "live_update_interval"]) to.set(key, find(key));
  for (const key of ["recent_games_to_show", "upcoming_games_to_show"]) to.set("games_per_team", find(key));
  for (const key of [...MODES.map((mode) => `${mode}_game_duration`), "game_display_duration"])
    to.set("game_duration", find(key));

  const [onlyFavorites, allLive] = [find("show_favorite_teams_only"), find("show_all_live")];
  const hasFavorites = to.get("favorite_teams") !== undefined;
  for (const [setting, wantsOthers] of [
    [onlyFavorites, onlyFavorites.isOn === false],
    [allLive, allLive.isOn === true],
  ] as const) {
    if (hasFavorites && wantsOthers) setting.leave(ONLY_FAVORITES);
    else to.credit("favorite_teams", setting);
  }
}
