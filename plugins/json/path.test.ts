import fc from "fast-check";
import { expect, test } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { parsePath, valueAt } from "./path.js";

test("any key can be named in quotes", () => {
  const keys = fc.array(fc.string().filter((key) => !key.includes('"')));
  const property = fc.property(keys, (path) => {
    expect(parsePath(`$${path.map((key) => `["${key}"]`).join("")}`)).toEqual(path);
  });
  fc.assert(property);
});

test("a mistyped path is refused, leads to a value of the reply, or says where it ends", () => {
  const reply = { docks: [{ "a.b": { free: 3 } }] };
  const property = fc.property(damaged('$.docks[-1]["a.b"].free').map(String), (path) => {
    if (!parsePath(path)) return;
    let outcome: unknown;
    try {
      outcome = valueAt(reply, path);
    } catch (error) {
      outcome = (error as Error).message;
    }
    expect(String(outcome)).toMatch(/^(3$|The path )/);
  });
  fc.assert(property, { numRuns: 500 });
});
