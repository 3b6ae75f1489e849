/* eslint-disable glowsign/import-boundaries -- damage.ts needs Node, which the web app's own tests have no types for */
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { damaged, misfilled } from "@glowsign/testing/damage";
import { readSettings } from "../../apps/web/src/code/read-settings.js";
import { allFields, describeForm } from "../../apps/web/src/forms/model/field.js";
import { isObject } from "../../apps/web/src/forms/model/json.js";
import { findProblems } from "../../apps/web/src/forms/model/problems.js";
import { readSchema } from "../../apps/web/src/forms/model/rule.js";
import { blankOf, convert, variantLabel } from "../../apps/web/src/forms/model/variants.js";

const TEXT = JSON.stringify({ text: 'Café "\\', hours: { start: -7.5e-8, days: [true, null] } }, undefined, 2);

test("a mistake in typed settings is named by its line", () => {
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

test("any schema and any settings make a form, in which each field can be changed", () => {
  // rjsf warns of an allOf that nothing could fit.
  vi.spyOn(console, "warn").mockReturnValue();
  const url = { type: "string", format: "uri", minLength: 1 };
  const schema = {
    definitions: { url },
    properties: {
      size: { type: ["integer", "string"], minimum: 1, multipleOf: 2, default: 8 },
      color: { type: "array", items: { type: "integer", maximum: 255 }, minItems: 3, maxItems: 3 },
      days: { type: "array", items: { enum: ["mon", "tue"] }, uniqueItems: true },
      feeds: { items: { anyOf: [{ $ref: "#/definitions/url" }, { properties: { url }, required: ["url"] }] } },
      headers: { additionalProperties: { type: "string" }, "x-secret": true },
      source: { oneOf: [{ const: "web", title: "Web" }, { const: "file" }], not: { const: "" } },
    },
    allOf: [{ properties: { size: { maximum: 9, enum: [2, 4] } } }],
    if: { properties: { source: { const: "web" } } },
    then: { properties: { url }, required: ["url"] },
    dependencies: { url: { properties: { token: { "x-secret": true } } }, size: ["days"] },
  };
  const settings = {
    ...{ size: 4, color: [1, 2, 3], days: ["mon"], source: "web", url: "https://a" },
    ...{ feeds: ["https://a", { url: "https://b" }], headers: { key: "k" } },
  };
  fc.assert(
    fc.property(misfilled(schema), misfilled(settings).filter(isObject), (oddSchema, oddSettings) => {
      const root = describeForm(readSchema(oddSchema), oddSettings);
      expect([...findProblems(root).values()].join()).not.toMatch(/undefined|NaN/);
      for (const { rule, value, variants, withValue } of allFields(root)) {
        expect(variants.map(variantLabel)).not.toContain("");
        for (const next of [blankOf(rule), ...variants.map((variant) => convert(value, rule, variant))])
          expect(isObject(withValue(next))).toBe(true);
      }
    }),
    { numRuns: 200 },
  );
});
