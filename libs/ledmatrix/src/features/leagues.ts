import type { Setting } from "../setting.js";
import type { Target } from "../target.js";

export interface League {
  /** LEDMatrix's name for it. */
  readonly key: string;
  /** Its instance's name. */
  readonly name: string;
  /** As our plugins take it. */
  readonly id: string;
}

const LEAGUES: readonly (readonly [keys: string, name: string, path?: string])[] = [
  ["nfl", "nfl"],
  ["ncaa_fb", "ncaaf"],
  ["nba", "nba"],
  ["wnba", "wnba"],
  ["ncaam_basketball ncaam", "ncaam"],
  ["ncaaw_basketball ncaaw", "ncaaw"],
  ["mlb", "mlb"],
  ["ncaa_baseball", "college-baseball", "baseball/college-baseball"],
  ["nhl", "nhl"],
  ["ncaam_hockey ncaa_mens", "college-hockey", "hockey/mens-college-hockey"],
  ["ncaaw_hockey ncaa_womens", "womens-college-hockey", "hockey/womens-college-hockey"],
];

export const LEAGUE_KEYS = [...LEAGUES.flatMap(([keys]) => keys.split(" ")), "milb"];

/** Where LEDMatrix's lists of teams differ from ESPN's own abbreviations. */
const RESPELT = new Map([
  ["nfl", { LA: "LAR", WAS: "WSH" }],
  ["nba", { GSW: "GS", NOP: "NO", NYK: "NY", SAS: "SA", UTA: "UTAH", WAS: "WSH" }],
  ["mlb", { CWS: "CHW", OAK: "ATH", WAS: "WSH" }],
  ["nhl", { LAK: "LA", NJD: "NJ", SJS: "SJ", TBL: "TB", WAS: "WSH" }],
] as [string, Record<string, string>][]);

/** If there is none, `setting` is left behind. */
export function leagueOf(key: string, setting: Setting): League | undefined {
  const [, name, path] = LEAGUES.find(([keys]) => keys.split(" ").includes(key)) ?? [];
  if (name) return { key, name, id: path ?? name };
  setting.leave(
    key === "milb"
      ? "Glowsign's scores come from ESPN, which does not cover the minor leagues."
      : "Glowsign does not know this league by this name. Its sports plugin takes any of ESPN's paths.",
  );
  return undefined;
}

/** `code` is ESPN's, such as `eng.1`. */
export function soccerLeague(code: string, setting: Setting): League | undefined {
  if (/^[a-z][\w.-]*$/.test(code)) return { key: "soccer", name: `soccer-${code}`, id: `soccer/${code}` };
  setting.leave("It is not one of ESPN's codes for a league, such as eng.1.");
  return undefined;
}

export function teamsIn(section: Setting): Setting[] {
  return section.at("favorite_teams", "teams.favorite_teams").items();
}

/** The teams that a league's scoreboard has, in either layout. */
export function scoreboardTeams(config: Setting, { key }: League): Setting[] {
  const plugins = config.entries().filter((section) => section.key.endsWith("-scoreboard"));
  return [config.child(`${key}_scoreboard`), config.child(key), ...plugins.map((each) => each.child(key))].flatMap(
    teamsIn,
  );
}

export function addTeams(teams: readonly Setting[], league: League, to: Target): void {
  for (const team of teams) {
    const name = team.text?.toUpperCase() ?? "";
    if (name.startsWith("AP_TOP_"))
      team.leave("A poll cannot be a favourite. With no favourites, ranked teams come first.");
    else to.add("favorite_teams", team, RESPELT.get(league.id)?.[name] ?? team.text);
  }
}
