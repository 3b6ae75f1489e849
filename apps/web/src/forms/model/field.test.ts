import { describe, expect, test } from "vitest";
import { allFields, describeForm, fieldAt } from "./field.js";
import { type JsonObject, type JsonPath, pathName } from "./json.js";
import { findProblems, placeRefusal } from "./problems.js";
import { readSchema } from "./rule.js";
import { convert } from "./variants.js";

function formOf(properties: object, value: JsonObject = {}, more = {}) {
  const root = describeForm(readSchema({ type: "object", properties, ...more }), value);
  return {
    root,
    at: (...path: JsonPath) => fieldAt(root, ...path)!,
    names: root.children.map(({ path }) => pathName(path)),
    problems: Object.fromEntries([...findProblems(root)].map(([key, text]) => [pathName(JSON.parse(key)), text])),
  };
}

describe("a change", () => {
  const look = { type: "object", properties: { size: { type: "integer", default: 8 }, font: { default: "a" } } };

  test("writes that setting alone, and going back to the default takes it out again", () => {
    const changed = formOf({ look, zip: { type: "string", default: "" } })
      .at("look", "size")
      .withValue(9);
    expect(changed).toEqual({ look: { size: 9 } });
    expect(formOf({ look }, changed).at("look", "size").withValue(8)).toEqual({});
  });

  test("keeps the rest of a group's or a list's own default", () => {
    const { at } = formOf({
      look: { ...look, default: { font: "b" } },
      teams: { type: "array", items: { type: "string" }, default: ["x", "y"] },
    });
    expect(at("look", "size").withValue(9)).toEqual({ look: { font: "b", size: 9 } });
    expect(at("teams", 1).withValue("z")).toEqual({ teams: ["x", "z"] });
  });

  test("keeps a setting that the schema has dropped, and does not object to it", () => {
    const { at, problems } = formOf({ look }, { old: 1 }, { additionalProperties: false });
    expect([at("look", "size").withValue(9), problems]).toEqual([{ old: 1, look: { size: 9 } }, {}]);
  });

  test.each(["eng.1", "__proto__", "constructor", "a/b[0]"])(
    "treats %s as one key, and keeps digits as text",
    (key) => {
      const { at } = formOf({ map: { additionalProperties: { type: "string" } } }, { map: { [key]: "" } });
      expect(JSON.stringify(at("map", key).withValue("01234"))).toBe(`{"map":{"${key}":"01234"}}`);
    },
  );

  test("to another form of a value keeps what it can", () => {
    const url = { type: "string" };
    const feed = { anyOf: [url, { type: "object", properties: { url, name: url }, required: ["url"] }] };
    const { rule, variants } = formOf({ feed }, { feed: "https://a" }).at("feed");
    expect(convert("https://a", rule, variants[1]!)).toEqual({ url: "https://a" });
    expect(convert({ url: "https://a", name: "A" }, variants[1]!, rule)).toBe("https://a");
  });
});

test("conditional parts follow the value, or its default", () => {
  const source = { enum: ["web", "file"], default: "web" };
  const parts = {
    definitions: { text: { type: "string" } },
    if: { properties: { source: { const: "web" } }, required: ["source"] },
    then: { properties: { url: { $ref: "#/definitions/text" } }, required: ["url"] },
    else: { properties: { path: { type: "string" } } },
    dependencies: { user: { properties: { password: { type: "string" } } } },
  };
  expect(formOf({ source }, {}, parts)).toMatchObject({
    names: ["source", "url"],
    problems: { url: "This is needed." },
  });
  const { names } = formOf({ source, user: {} }, { source: "file", user: "ada" }, parts);
  expect(names.sort()).toEqual(["password", "path", "source", "user"]);
});

test("x-propertyOrder comes first, and may name keys that are not there", () => {
  expect(formOf({ a: {}, b: {}, c: {} }, {}, { "x-propertyOrder": ["c", "gone", "a"] }).names).toEqual(["c", "a", "b"]);
});

test.each([
  [{ type: "integer", minimum: 1, maximum: 30 }, 31, "Enter a whole number from 1 to 30."],
  [{ type: "number", exclusiveMinimum: 0 }, "?", "Enter a number above 0."],
  [{ type: "string", maxLength: 2 }, "abc", "Keep it to 2 characters."],
  [{ type: "string", format: "uri" }, "example", "Enter a whole address, such as https://example.org."],
  [{ type: "string", format: "color" }, "#12", "Enter a colour, such as orange or #ff8000."],
  [{ type: "array", items: { type: "string" }, uniqueItems: true }, ["a", "a"], "Two of these are the same."],
  [{ type: "number", multipleOf: 0.1 }, 0.3, undefined],
  [{ type: "string", format: "uri", maxLength: 3, "x-secret": true }, "<secret:0123456789ab>", undefined],
])("of %j, %j is told: %s", (rule, value, words) => {
  expect(formOf({ rule }, { rule: value }).problems.rule).toBe(words);
});

test("a refusal is shown at the fields that it names", () => {
  const { root } = formOf({ place: {}, feeds: { items: { properties: { url: {} } } } }, { feeds: [{}] });
  const place = (message: string) => [...placeRefusal(root, { code: "", reason: "", message, hint: null })];
  expect(place('The settings are not valid: "feeds[0].url" must be short; "place": No such town.')).toEqual([
    ['["place"]', "No such town."],
    ['["feeds",0,"url"]', "It must be short."],
  ]);
  expect(place("config.json, line 3: feeds[0].url must be text.")).toEqual([['["feeds",0,"url"]', "It must be text."]]);
});

test("a schema cannot hang or break the form with patterns, references or keywords of the wrong type", () => {
  const slow = "^(a+)+$";
  const text = `${"a".repeat(60)}!`;
  const twice = { properties: { left: { $ref: "#" }, right: { $ref: "#" }, mid: { $ref: "#" } } };
  const { names, problems } = formOf(
    { text: { type: "string", pattern: slow }, odd: { title: {}, enum: 3, items: 1, $ref: "#/nowhere" }, twice },
    { text, [text]: "" },
    { patternProperties: { [slow]: {} }, if: { properties: { text: { pattern: slow } } }, then: {} },
  );
  expect([names, problems]).toEqual([["text", "odd", "twice"], {}]);
});

test("a schema cannot hang the form with defaults that multiply", () => {
  const rows = { type: "array", default: Array.from({ length: 100 }, () => ({})), items: { $ref: "#" } };
  expect([...allFields(formOf({ rows }).root)].length).toBeLessThan(20_000);
});
