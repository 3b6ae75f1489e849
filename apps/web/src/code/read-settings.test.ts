import fc from "fast-check";
import { expect, test } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { readSettings } from "./read-settings.js";

const TEXT = JSON.stringify({ text: 'Café "\\', hours: { start: -7.5e-8, days: [true, null] } }, undefined, 2);

test("a mistake is named by its line", () => {
  expect(readSettings('{\n  "a": 1\n  "b": 2\n}').mistake?.line).toBe(3);
  expect(readSettings("[]").mistake?.message).toMatch(/between \{ and \}/);
});

test("damaged text gives what JSON.parse gives, or a mistake on one of its lines", () => {
  fc.assert(
    fc.property(damaged(TEXT).map(String), (text) => {
      const { value, mistake } = readSettings(text);
      if (mistake) expect(mistake.line).toBeLessThanOrEqual(text.split("\n").length);
      else expect(value).toEqual(JSON.parse(text));
    }),
    { numRuns: 500 },
  );
});
