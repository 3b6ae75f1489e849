import fc from "fast-check";
import { expect, test } from "vitest";
import { misfilled } from "@glowsign/testing/damage";
import { espnEvent, espnStandings } from "@glowsign/testing/mock-espn";
import { readScoreboard } from "./scoreboard.js";
import { readStandings } from "./standings.js";

const DATE = "2026-03-02T14:00Z";
const ODDS = [{ details: "OWL -145", spread: -3.5, overUnder: 44.5, homeTeamOdds: { moneyLine: 120 } }];
const SITUATION = { downDistanceText: "3rd & 7 at OWL 10", possession: "OWL", yardLine: 10, balls: 2, onFirst: true };

test.for([
  ["football", espnEvent("OWL 7 FOX 3", "4:05 - 2nd", DATE, { situation: SITUATION })],
  ["baseball", espnEvent("OWL 7 FOX 3", "Top 9th", DATE, { situation: SITUATION })],
  ["hockey", espnEvent("OWL 0 FOX 0", "Scheduled", DATE, { odds: ODDS })],
] as const)("a wrong value in a game of %s costs that game at most", ([sport, event]) => {
  const property = fc.property(misfilled(event), (wrong) => {
    const games = readScoreboard({ events: [wrong, event] }, sport);
    expect(games.at(-1)?.away.abbreviation).toBe("OWL");
    // What is kept in a plugin's data is JSON, in which NaN would turn into null.
    expect(JSON.parse(JSON.stringify(games))).toEqual(games);
  });
  fc.assert(property);
});

test("a wrong value in the standings leaves tables that are numbered from 1", () => {
  const property = fc.property(misfilled(espnStandings("Western", ["OWL", "FOX"])), (wrong) => {
    for (const { rows } of readStandings(wrong, "hockey"))
      expect(rows.map(({ place }) => place)).toEqual(rows.map((_, index) => index + 1));
  });
  fc.assert(property);
});
