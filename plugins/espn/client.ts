import type { CacheOptions, Http, ImageHandle } from "glowsign/sdk";
import type { Game, Odds, Table, Team } from "./game.js";
import type { League } from "./leagues.js";
import { listAt, valueAt } from "./reading/loose.js";
import { readOdds } from "./reading/odds.js";
import { readScoreboard } from "./reading/scoreboard.js";
import { readStandings } from "./reading/standings.js";
import { readTeam } from "./reading/team.js";

const SITE = "https://site.api.espn.com";
const CORE = "https://sports.core.api.espn.com";
const PICTURES = "https://a.espncdn.com";
/** With a higher limit, ESPN cuts a list short. */
export const LONGEST_LIST = 500;
const WEEK_SECONDS = 7 * 86_400;

/** ESPN's services. The manifest of a plugin that uses one has to allow its host. */
export class Espn {
  private readonly standIn: string | undefined;

  /** An `apiBase` other than ESPN's own stands in for all three hosts. */
  constructor(
    private readonly http: Http,
    apiBase: string,
  ) {
    const base = apiBase.trim().replace(/\/+$/, "");
    this.standIn = base === "" || base === SITE ? undefined : base;
  }

  /** `day` is one American day, as `20260302`: ESPN refuses a range. */
  async scoreboard({ path, sport, group }: League, day: string, caching: CacheOptions): Promise<Game[]> {
    const url = this.urlOf(SITE, `/apis/site/v2/sports/${path}/scoreboard`);
    const query = { dates: day, groups: group, limit: LONGEST_LIST };
    return readScoreboard(await this.http.json(url, { ...caching, query }), sport);
  }

  async standings({ path, sport, group }: League, maxAge: number): Promise<Table[]> {
    const url = this.urlOf(SITE, `/apis/v2/sports/${path}/standings`);
    return readStandings(await this.http.json(url, { maxAge, query: { group } }), sport);
  }

  async teams({ path }: League): Promise<Team[]> {
    const url = this.urlOf(SITE, `/apis/site/v2/sports/${path}/teams`);
    const reply = await this.http.json(url, { maxAge: WEEK_SECONDS, query: { limit: LONGEST_LIST } });
    return listAt(reply, "sports.0.leagues.0.teams").map((each) => readTeam(valueAt(each, "team")));
  }

  /** One game's odds, with the money lines that an older scoreboard lacks. */
  async odds({ path }: League, { id, away, home }: Game, maxAge: number): Promise<Odds | undefined> {
    const event = encodeURIComponent(id);
    const league = path.replace("/", "/leagues/");
    const url = this.urlOf(CORE, `/v2/sports/${league}/events/${event}/competitions/${event}/odds`);
    return readOdds(await this.http.json(url, { maxAge }), "items", away.abbreviation, home.abbreviation);
  }

  /** The version for dark backgrounds, if there is one. Nothing is asked of a host that is not ESPN's. */
  async logo(url: string): Promise<ImageHandle | undefined> {
    const origin = [PICTURES, this.standIn].find((each) => each !== undefined && url.startsWith(`${each}/`));
    if (origin === undefined) return undefined;
    const path = url.slice(origin.length);
    const get = (its: string): Promise<ImageHandle> =>
      this.http.image(this.urlOf(PICTURES, its), { strategy: "logos" });
    return path.includes("/500/") ? get(path.replace("/500/", "/500-dark/")).catch(() => get(path)) : get(path);
  }

  private urlOf(origin: string, path: string): string {
    return (this.standIn ?? origin) + path;
  }
}
