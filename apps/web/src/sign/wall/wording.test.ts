import { expect, it } from "vitest";
import { offsetWords } from "./wording.js";

it.each([
  [0, "the same"],
  [-3, "3 ms behind"],
  [1999, "1999 ms ahead"],
  [90_000, "90 s ahead"],
  [-420_000, "7 min behind"],
  [-3 * 86_400_000, "3 days behind"],
])("a clock that is off by %i ms is %s", (offsetMs, words) => {
  expect(offsetWords(offsetMs)).toBe(words);
});
