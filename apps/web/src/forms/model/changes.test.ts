import { expect, test } from "vitest";
import { patchBetween, rebase } from "./changes.js";

test("a patch has only what changed, and null for what is gone", () => {
  const from = { timezone: "UTC", display: { power: false, hardware: { rows: 64, cols: 64 }, outputs: [1, 2] } };
  const to = { timezone: "UTC", locale: "de", display: { hardware: { rows: 32, cols: 64 }, outputs: [1] } };
  expect(patchBetween(from, to)).toEqual({
    locale: "de",
    display: { power: null, hardware: { rows: 32 }, outputs: [1] },
  });
});

test("my changes are laid over theirs, and only a setting that we both changed is a clash", () => {
  const base = { text: "a", color: "red", font: "x" };
  const mine = { text: "mine", color: "red", hours: { start: "7" } };
  const theirs = { text: "theirs", color: "blue", font: "x", hours: { end: "9" } };
  expect(rebase(base, mine, theirs)).toEqual({
    value: { text: "mine", color: "blue", hours: { start: "7", end: "9" } },
    clashes: [{ path: ["text"], mine: "mine", theirs: "theirs" }],
  });
});
