import { readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readJsonText } from "@glowsign/files";
import { walkSettings } from "@glowsign/manifest";
import { checkConfig, formatPath } from "@glowsign/settings";
import { sampleFiles } from "@glowsign/testing/samples";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { bundledSchema, planImport, readFiles } from "./index.js";

function imported(theirs: object, { current = {}, secrets = {} } = {}) {
  const files = valueOf(
    readFiles({ config: JSON.stringify({ display: {}, ...theirs }), secrets: JSON.stringify(secrets) }),
  );
  const { plan, config } = planImport(files, current, bundledSchema);
  const why = (setting: string) => plan.left_behind.find(({ settings }) => settings.includes(setting))?.reason;
  return { plan, config, why };
}

/** The result is a config.json with no mistake in it, and every value of theirs is accounted for. */
function expectSound(theirs: object): void {
  const { plan, config } = imported(theirs);
  const { warnings, instances } = valueOf(readJsonText(JSON.stringify(config), "config.json").andThen(checkConfig));
  expect(instances.flatMap(({ error }) => error ?? [])).toEqual([]);
  expect(warnings.filter(({ reason }) => reason.startsWith("UNKNOWN"))).toEqual([]);
  const named = new Set([
    ...plan.carried.map(({ from }) => from),
    ...plan.left_behind.flatMap((each) => each.settings),
  ]);
  const lost = [...walkSettings({}, theirs)]
    .filter(({ value }) => typeof value !== "object" && value !== "")
    .filter(({ path }) => !path.some((_, end) => named.has(formatPath(path.slice(0, end + 1)))))
    .filter(({ path }) => !named.has(formatPath([...path, 0])));
  expect(lost.map(({ path }) => formatPath(path))).toEqual([]);
}

const OLDER = {
  timezone: "Europe/Oslo",
  location: { city: "Bergen", country: "NO" },
  schedule: { enabled: true, start_time: "06:30", end_time: "22:00" },
  display: {
    hardware: { rows: 64, cols: "64", chain_length: 1, brightness: 400 },
    display_durations: { clock: 20, nhl_live: 40, nhl_recent: 25, youtube: 9 },
  },
  clock: { enabled: true, format: "%H:%M:%S" },
  weather: { enabled: true, units: "metric" },
  stocks: { enabled: true, scroll_speed: 2, symbols: "eqnr, DNB.OL" },
  crypto: { enabled: true, symbols: ["BTC"] },
  stock_news: { enabled: false, headlines_per_rotation: 3 },
  nhl_scoreboard: {
    enabled: true,
    live_priority: true,
    favorite_teams: ["LAK", "AP_TOP_5"],
    display_modes: { nhl_upcoming: false },
  },
  odds_ticker: { enabled: true, enabled_leagues: ["nhl", "milb"], show_favorite_teams_only: true },
  leaderboard: { enabled: true, enabled_sports: { nhl: { enabled: true }, ncaa_fb: { enabled: true } } },
  news_manager: {
    enabled: true,
    enabled_feeds: ["NHL", "Local"],
    custom_feeds: { Local: "https://news.example/rss", Old: "https://old.example/rss" },
  },
  text_display: { enabled: true, text: "Hei", scroll_speed: 40, text_color: [255, 128, 0] },
  youtube: { enabled: true },
};

const PLUGINS = {
  dim_schedule: { enabled: true, mode: "per_day", days: { friday: { start_time: "23:00" } } },
  sync: { role: "follower", follower_position: "right" },
  display: {
    hardware: { rows: 32 },
    plugin_rotation_order: ["football-scoreboard", "geochron", "clock-simple"],
    vegas_scroll: { enabled: true, scroll_speed: 70, excluded_plugins: ["countdown"], auto_trim: true },
  },
  "clock-simple": { enabled: true, time_format: "24h", timezone: null, vegas_mode: "fixed_segment" },
  "ledmatrix-weather": { enabled: true, location_latitude: 60.4, location_longitude: 5.3, show_radar: true },
  "football-scoreboard": {
    enabled: true,
    display_duration: 45,
    nfl: { favorite_teams: ["LA"], game_limits: { recent_games_to_show: 2 }, filtering: { show_all_live: true } },
    ncaa_fb: { enabled: false },
  },
  "soccer-scoreboard": { enabled: true, leagues: { "eng.1": { enabled: true, favorite_teams: ["LIV"] } } },
  "ledmatrix-stocks": { enabled: true, display: { max_duration: 90 }, stocks: { symbols: ["AAPL"] } },
  "stock-news": { enabled: true, global: { scroll_pixels_per_second: 25 }, feeds: { stock_symbols: ["MSFT"] } },
  news: {
    enabled: true,
    global: { dynamic_duration: { enabled: true, max_duration_seconds: 120 } },
    feeds: {
      custom_feeds: [
        { name: "Town", url: "https://town.example/feed" },
        { name: "Bad", url: "file:///x" },
      ],
    },
  },
  countdown: { enabled: true, countdowns: [{ name: "Trip", target_date: "2031-07-01", target_time: "09:15" }] },
  calendar: { enabled: true, calendars: ["primary"], max_events: 5 },
  "mqtt-notifications": { enabled: true, mqtt: { host: "broker.example", port: 1884, username: "sign" } },
};

describe("the older layout", () => {
  const { config, plan, why } = imported(OLDER);

  it("brings the panel and the hours, and a bad value costs only itself", () => {
    expect(config).toMatchObject({ timezone: "Europe/Oslo", schedule: OLDER.schedule });
    expect(config).toHaveProperty("display.hardware", { rows: 64, cols: 64, chain_length: 1 });
    expect(why("display.hardware.brightness")).toMatch(/from 0 to 100, but it is 400/);
  });

  it("makes an instance of each feature, in the file's order", () => {
    expect(Object.entries(config.plugins ?? {})).toEqual(
      Object.entries({
        clock: { display_duration: 20, format: "24h", show_seconds: true },
        weather: { units: "metric", place: "Bergen, NO" },
        stocks: { scroll_speed: 2, scroll_delay: 0.01, symbols: ["EQNR", "DNB.OL", "BTC-USD"] },
        "stock-news": { enabled: false, headlines_per_rotation: 3, symbols: ["EQNR", "DNB.OL"] },
        nhl: {
          plugin: "sports",
          league: "nhl",
          display_duration: 40,
          live_priority: true,
          favorite_teams: ["LA"],
          modes: ["live", "recent"],
        },
        odds: { leagues: ["nhl"], favorite_teams: ["LA"], favorites_only: true },
        "nhl-standings": { plugin: "sports", league: "nhl", modes: ["standings"], favorite_teams: ["LA"] },
        "ncaaf-standings": { plugin: "sports", league: "ncaaf", modes: ["standings"], enabled: false },
        news: { presets: ["nhl"], feeds: [{ name: "Local", url: "https://news.example/rss" }] },
        text: { text: "Hei", color: "#ff8000", scroll_speed: 0.4, scroll_delay: 0.01 },
      }),
    );
  });

  it("says why each thing stays behind", () => {
    expect(why("youtube")).toMatch(/No plugin/);
    expect(why("odds_ticker.enabled_leagues[1]")).toMatch(/minor leagues/);
    expect(why("nhl_scoreboard.favorite_teams[1]")).toMatch(/poll/);
    expect(why("display.display_durations.nhl_recent")).toMatch(/nhl_live gave it/);
    expect(why("news_manager.custom_feeds.Old")).toMatch(/switched off/);
    expect(plan.to_do).toEqual([expect.stringContaining("ncaaf-standings")]);
  });
});

describe("the plugin layout", () => {
  const secrets = { "mqtt-notifications": { mqtt: { password: "hush-1" } }, github: { api_token: "hush-2" } };
  const { config, plan, why } = imported(PLUGINS, { secrets });

  it("names our instances in the order and in Vegas", () => {
    expect(config).toHaveProperty("display.plugin_rotation_order", ["nfl", "ncaaf", "clock"]);
    expect(config).toHaveProperty("display.vegas_scroll", {
      enabled: true,
      scroll_speed: 70,
      excluded_plugins: ["countdown-trip"],
    });
    expect(why("display.plugin_rotation_order[1]")).toMatch(/did not come over/);
  });

  it("finds each plugin's settings in their groups", () => {
    expect(config).toMatchObject({ dim_schedule: { mode: "per-day" }, location: { latitude: 60.4, longitude: 5.3 } });
    expect(config.plugins).toMatchObject({
      clock: { format: "24h", vegas_mode: "fixed" },
      nfl: { favorite_teams: ["LAR"], games_per_team: 2, display_duration: 45 },
      ncaaf: { enabled: false },
      "soccer-eng-1": { league: "soccer/eng.1", favorite_teams: ["LIV"] },
      stocks: { symbols: ["AAPL"], max_duration: 90 },
      "stock-news": { symbols: ["MSFT"], scroll_speed: 0.25, scroll_delay: 0.01 },
      news: { feeds: [{ name: "Town" }], dynamic_duration: true, max_duration: 120 },
      "countdown-trip": { title: "Trip", date: "2031-07-01", time: "09:15" },
      calendar: { enabled: false, max_events: 5 },
    });
    expect(why("football-scoreboard.nfl.filtering.show_all_live")).toMatch(/only their games/);
  });

  it("brings the wall, and says that it needs a key", () => {
    expect(config.sync).toEqual(PLUGINS.sync);
    expect(plan.to_do[0]).toMatch(/sync\.key/);
  });

  it("uses the secrets that it can, and shows none", () => {
    expect(config.mqtt).toEqual({ broker: "mqtt://broker.example:1884", username: "sign", password: "hush-1" });
    expect(why("secrets:github")).toMatch(/token/);
    expect(JSON.stringify(plan)).not.toContain("hush");
  });
});

it("keeps what LEDMatrix has no say in, and mixes nothing of the old panel into the new", () => {
  const outputs = [{ type: "terminal" }];
  const current = {
    locale: "nb-NO",
    sync: { key: "k" },
    display: { outputs, hardware: { multiplexing: 3 }, plugin_rotation_order: ["old"] },
    plugins: { old: {} },
  };
  const { config, plan } = imported({ display: { hardware: { rows: 16 } }, sync: { role: "leader" } }, { current });
  expect(config).toMatchObject({ locale: "nb-NO", sync: { key: "k", role: "leader" } });
  expect(config.display).toEqual({ outputs, hardware: { rows: 16 } });
  expect([Object.keys(config.plugins ?? {}), plan.replaced_instances, plan.to_do]).toEqual([["clock"], ["old"], []]);
});

it.each([
  ['{ "plugins": { "clock": {} } }', /Glowsign's own/],
  ['{ "weather": { "api_key": "k" } }', /neither a display section/],
  ["[]", /has to be a JSON object/],
  ['{\n"display": {', /LEDMatrix's config.json, line 2/],
])("refuses %s", (config, message) => {
  expect(failureOf(readFiles({ config })).message).toMatch(message);
});

it("gives a sound file and accounts for every value, whatever stands in place of a setting", () => {
  const odd = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom("constructor", ["__proto__"], "true", "12"));
  for (const theirs of [OLDER, PLUGINS]) {
    expectSound(theirs);
    const paths = [...walkSettings({}, theirs)].map(({ path }) => path).filter((path) => path.length > 0);
    const spoilt = fc.property(fc.constantFrom(...paths), odd, (path, value) => {
      const copy = structuredClone(theirs);
      const parent = path.slice(0, -1).reduce<object>((inner, key) => Reflect.get(inner, key), copy);
      Reflect.set(parent, path.at(-1)!, value);
      expectSound(copy);
    });
    fc.assert(spoilt, { numRuns: 12 });
  }
});

it.each(sampleFiles("ledmatrix").filter((path) => basename(path).startsWith("config.")))("accounts for %s", (path) => {
  expectSound(JSON.parse(readFileSync(path, "utf8")) as object);
});
