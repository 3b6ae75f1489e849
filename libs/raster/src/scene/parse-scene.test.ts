import { oddValue } from "@glowsign/testing/damage";
import fc from "fast-check";
import { box, column, rect, row, type Scene, text } from "glowsign/sdk";
import { expect, test } from "vitest";
import { flawIn } from "@glowsign/playback";
import { rasterize } from "../rasterize.js";
import { WIDGETS } from "../widgets/index.js";
import { type Check, STYLE_CHECKS } from "./checks.js";
import { parseScene } from "./parse-scene.js";

const refusalOf = (value: unknown) => parseScene(value)._unsafeUnwrapErr();
const nested = (depth: number) => Array.from({ length: depth - 1 }).reduce<Scene>((child) => box(child), rect());

test("JSON written by hand may use strings and nulls as children", () => {
  const scene = { type: "row", gap: 1.4, width: null, children: ["a", null, false, 7] };
  expect(parseScene(scene)._unsafeUnwrap()).toEqual(row([text("a"), text("7")], { gap: 1 }));
});

test("an error names the widget, its path and the option", () => {
  expect(refusalOf(column(["a", box(rect({ color: "#12" }))])).message).toBe(
    'The rect at scene.children[1].child has "#12" for "color", which has to be a colour such as "#ff8800", "orange" or [255, 136, 0].',
  );
});

test.each([
  [{ type: "txt" }, 'Did you mean "text"?'],
  [{ type: "rect", colour: "red" }, 'Did you mean "color"?'],
  [{ type: "icon", name: "hart" }, 'Did you mean "heart"?'],
])("a misspelling gets a suggestion (%#)", (scene, hint) => {
  expect(refusalOf(scene)).toMatchObject({ reason: "SCENE_INVALID", hint });
});

test.each([
  [null, "is null, not a widget"],
  [[rect()], "is a list of 1, not a widget"],
  [{ type: "constructor" }, 'no widget "constructor"'],
  [JSON.parse('{ "type": "rect", "__proto__": {} }'), 'no option "__proto__"'],
  [{ type: "text" }, 'needs "text"'],
  [{ type: "row", children: "abc" }, "has to be a list"],
  [rect({ width: -1 }), '-1 for "width"'],
  [rect({ height: Infinity }), 'Infinity for "height"'],
  [{ type: "rect", padding: [1, 2, 3] }, "a list of two or four"],
  [{ type: "ticker", speed: 0 }, '0 for "speed"'],
  [{ type: "pixels", rows: ["fff"] }, "eight hexadecimal digits"],
  [{ type: "image", source: "logo.png" }, "an image from http.image"],
])("what is not a scene is refused (%#)", (scene, cause) => {
  expect(refusalOf(scene).message).toContain(cause);
});

test("a scene may have 20,000 nodes and be 64 deep, and no more", () => {
  const wide = (nodes: number) => row(Array.from({ length: nodes - 1 }, () => rect()));
  expect([parseScene(wide(20_000)).isOk(), parseScene(nested(64)).isOk()]).toEqual([true, true]);
  expect(refusalOf(wide(20_001)).message).toContain("20,000 nodes");
  expect(refusalOf(nested(65)).message).toContain("64 levels");
  expect(refusalOf(nested(100_000)).reason).toBe("SCENE_TOO_COMPLEX");
});

test("any widget with any options is refused with a reason, or makes a sound clip", async () => {
  const extremes = [0, 0.01, 1, 3, 100_000, 1e9, -1e9, 1e300, true, "red", "Tide", "fit", "heart", "center"];
  const lists = [
    [],
    [0],
    [1e300, -1e300],
    ["a", "b"],
    ["ff0000ff"],
    [
      [0, 0],
      [1e6, 5],
    ],
  ];
  const value = fc.oneof(fc.constantFrom(...extremes), fc.constantFrom(...lists), oddValue);
  const widgets = Object.entries(WIDGETS).map(([type, { checks }]) => {
    const options = Object.entries<Check | string>({ ...STYLE_CHECKS, ...checks }).map(([name, rule]) => {
      if (typeof rule === "string") return [name, fc.constant(rule === "child" ? "Tide" : ["High", "tide"])];
      const allowed = [...extremes, ...lists, ...(rule.names ?? [])].filter((each) => rule.read(each) !== undefined);
      if (allowed.length === 0) return [name, value];
      const mostlyAllowed = fc.oneof({ weight: 20, arbitrary: fc.constantFrom(...allowed) }, value);
      return [name, rule.required ? mostlyAllowed : fc.oneof(fc.constant(null), fc.constant(null), mostlyAllowed)];
    });
    return fc.record({ ...Object.fromEntries(options), type: fc.constant(type) });
  });
  await fc.assert(
    fc.asyncProperty(fc.oneof(...widgets), async (widget) => {
      const target = { width: 16, height: 8, pixelsPerSecond: 10 };
      const drawn = await parseScene(widget).asyncAndThen((scene) => rasterize(scene, target));
      if (drawn.isOk()) expect(flawIn(drawn.value.clip)).toBeUndefined();
      else expect(drawn.error.reason).toMatch(/^(SCENE_|CLIP_TOO_LARGE|FONT_UNKNOWN)/);
    }),
    { numRuns: 500 },
  );
});
