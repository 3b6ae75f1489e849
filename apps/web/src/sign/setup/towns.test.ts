import { expect, it } from "vitest";
import { findTowns, townsOf } from "./towns.js";

const town = (city: string, province: string, country: string, pop: number) => {
  return { city, province, country, pop, lat: 1.23456, lng: -2, timezone: "UTC" };
};
const TOWNS = townsOf([
  town("Portland", "Maine", "United States", 1),
  town("Portland", "Oregon", "United States", 5),
  town("Lisbon", "Lisboa", "Portugal", 9),
  town("São Paulo", "São Paulo", "Brazil", 20),
]);

it.each([
  ["port", ["Portland, Oregon, United States", "Portland, Maine, United States", "Lisbon, Lisboa, Portugal"]],
  ["Portland, mai", ["Portland, Maine, United States"]],
  ["sao p", ["São Paulo, Brazil"]],
  ["land", []],
  [" ", []],
])("finds the towns for %j", (typed, labels) => {
  expect(findTowns(TOWNS, typed).map(({ label }) => label)).toEqual(labels);
});
