import { expect, it } from "vitest";
import { freeName, rotationOrder } from "./names.js";

it("finds a name that no instance has", () => {
  expect(freeName("clock", ["text"])).toBe("clock");
  expect(freeName("clock", ["clock", "clock-2"])).toBe("clock-3");
});

it("keeps the order of an instance's modes when instances move, and drops what is gone", () => {
  const present = ["nhl_upcoming", "clock", "gone", "nhl_recent", "nhl_east_live"];
  expect(rotationOrder(["clock", "nhl_east", "nhl"], present)).toEqual([
    "clock",
    "nhl_east_live",
    "nhl_east",
    "nhl_upcoming",
    "nhl_recent",
    "nhl",
  ]);
});
