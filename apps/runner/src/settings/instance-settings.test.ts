import { describe, expect, test } from "vitest";
import { type JsonObject, manifestSchema, readPlugin } from "@glowsign/manifest";
import { compileSchema } from "@glowsign/plugin-settings";
import { sampleFiles } from "@glowsign/testing/samples";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { reviewSettings } from "./instance-settings.js";

const MANIFEST = { id: "tide", name: "Tide", version: "1.0.0", update_interval: 600 };

function review(properties: object, written: JsonObject, more: object = {}) {
  const manifest = { ...manifestSchema.parse(MANIFEST), entry_point: "index.ts" };
  return reviewSettings({ folder: "tide", manifest, schema: { type: "object", properties, ...more } }, written);
}
const accepted = (...parts: Parameters<typeof review>) => valueOf(review(...parts).settings);
const refusal = (...parts: Parameters<typeof review>) => failureOf(review(...parts).settings);

describe("a plugin's settings", () => {
  test("get their defaults, in groups too, and are not coerced", () => {
    const properties = {
      zip: { type: "string" },
      units: { default: "metric" },
      look: { type: "object", properties: { color: { default: "red" } } },
    };
    const { configJson } = accepted(properties, { zip: "01234", display_duration: 5 });
    expect(JSON.parse(configJson)).toEqual({ zip: "01234", units: "metric", look: { color: "red" } });
    expect(refusal(properties, { zip: 1234 }).message).toContain('"zip" must be text');
  });

  test("take an empty colour for one that is left out", () => {
    const color = { type: "string", format: "color" };
    const properties = {
      color: { ...color, default: "red" },
      colors: { items: color },
      label: { default: "Tide" },
      steps: { items: { properties: { color }, required: ["color"] } },
    };
    const { configJson } = accepted(properties, { color: "", colors: ["", "blue"], label: "" });
    expect(JSON.parse(configJson)).toEqual({ color: "red", colors: ["", "blue"], label: "" });
    expect(refusal(properties, { steps: [{ color: "" }] }).message).toContain('"steps[0].color" is required');
  });

  test("are refused with the name of each field", () => {
    const feeds = { type: "array", items: { properties: { url: { format: "uri" } }, required: ["name"] } };
    const { message } = refusal({ feeds }, { feeds: [{ url: "example.org" }], display_duration: "long" });
    expect(message).toContain('"feeds[0].name" is required');
    expect(message).toContain('"feeds[0].url" must be a whole address');
    expect(message).toContain('"display_duration" must be a number');
  });

  test.each([
    ["color", ["orange", "#f80", "#ff800080"], ["reddish", "ff8000"]],
    ["timezone", ["Asia/Tokyo", "UTC"], ["Mars/Base"]],
    ["date", ["2028-02-29"], ["2026-02-29", "2026-13-01", "31/12/2026"]],
    ["time", ["18:30", "06:00:15Z"], ["24:00", "6pm"]],
    ["date-time", ["2026-12-31T18:30", "2026-12-31 18:30:00+01:00"], ["2026-12-31", "2026-12-32T18:30"]],
    ["email", ["ada@example.org"], ["ada", "a b@example.org"]],
    ["hostname", ["sign-1.example.org"], ["http://example.org", "a..b"]],
    ["ipv4", ["192.0.2.1"], ["192.0.2.256"]],
    ["ipv6", ["2001:db8::1"], ["192.0.2.1"]],
    ["textarea", ["anything"], []],
  ])("of the format %s are checked, unless they are empty", (format, good, bad) => {
    for (const value of [...good, ""]) expect(review({ value: { format } }, { value }).settings.isOk()).toBe(true);
    for (const value of bad) expect(refusal({ value: { format } }, { value }).message).toContain(`, not "${value}"`);
  });

  test("have a colour that was cleared go back to its default", () => {
    const look = { properties: { color: { format: "color", default: "red" } } };
    expect(accepted({ look }, { look: { color: "" } }).configJson).toBe('{"look":{"color":"red"}}');
  });

  test("keep an unknown key, with a suggestion", () => {
    const written = JSON.parse('{ "colour": "red", "display_duraton": 3, "__proto__": 1 }');
    const { settings, warnings } = review({ color: {} }, written, { additionalProperties: false });
    expect(Object.keys(JSON.parse(valueOf(settings).configJson))).toEqual(["__proto__", "colour", "display_duraton"]);
    expect(warnings.map(({ hint }) => hint).slice(0, 2)).toEqual([
      'Did you mean "color"?',
      'Did you mean "display_duration"?',
    ]);
  });

  test("cannot hold the runner up with a pattern", () => {
    expect(refusal({ word: { pattern: "^(a+)+$" } }, { word: `${"a".repeat(60)}!` })).toMatchObject({
      reason: "SCHEMA_TIMEOUT",
      message: "The pattern ^(a+)+$ took longer than the limit of 20 ms.",
    });
    const words = { first: { pattern: "^a+$" }, second: { pattern: "^b+$" } };
    expect(refusal(words, { first: "a".repeat(60), second: "a".repeat(60) }).message).toMatch(/valid: "second" must/);
  });

  test.each([
    [{ size: { minimum: "1" } }, {}, "/properties/size/minimum"],
    [{ size: { $ref: "#/definitions/absent" } }, {}, "#/definitions/absent"],
    [{}, { $async: true }, "$async"],
  ])("are not checked by the broken schema %j %j", (properties, more, words) => {
    expect(refusal(properties, {}, more)).toMatchObject({
      reason: "INVALID_SCHEMA",
      message: expect.stringContaining(words),
    });
  });

  test.each(sampleFiles("ledmatrix/plugins"))("can be checked by the schema of %s", async (folder) => {
    const { schema } = valueOf(await readPlugin(folder));
    expect(valueOf(compileSchema(schema!))).toBeTypeOf("function");
  });
});

test("a schema changes only the defaults and bounds of the host's keys", () => {
  const properties = { enabled: { default: false }, display_duration: { type: "string", default: 40, maximum: 60 } };
  const { host, configJson } = accepted(properties, {}, { required: ["enabled"] });
  expect(host).toMatchObject({ display_duration: 40, update_interval: 600, scroll_speed: 1 });
  expect(configJson).toBe("{}");
  expect(accepted(properties, { display_duration: 50 }).host.display_duration).toBe(50);
  expect(refusal(properties, { display_duration: 61 }).message).toContain('"display_duration" must be at most 60');
  expect(refusal({ update_interval: { minimum: 0 } }, { update_interval: 0.1 }).message).toContain("update_interval");
});

test("updates may be a second apart, and no less", () => {
  expect(accepted({}, { update_interval: 1 }).host.update_interval).toBe(1);
  expect(refusal({}, { update_interval: 0.999 }).message).toContain('"update_interval" must be a number from 1 ');
});

test("the grant has the origins that the owner entered, and no default", () => {
  const uri = { type: "string", format: "uri" };
  const properties = {
    base: { ...uri, default: "http://127.0.0.1:1/" },
    feeds: { type: "array", items: uri, default: ["http://127.0.0.1:2/feed"] },
    home: { properties: { calendar: uri } },
    note: { type: "string" },
  };
  const written = {
    base: "http://127.0.0.1:1/",
    feeds: ["http://127.0.0.1:2/feed", "http://127.0.0.1:3/feed", "ftp://127.0.0.1:4/", ""],
    home: { calendar: "webcal://localhost/mine.ics" },
    note: "http://127.0.0.1:5/",
  };
  expect(accepted(properties, written).grant.ownerOrigins).toEqual(["http://127.0.0.1:3", "https://localhost:443"]);
  expect(accepted(properties, {}).grant.ownerOrigins).toEqual([]);
});

test("secrets are hidden however they are spelt", () => {
  const secret = { "x-secret": true };
  const [key, url] = ['s3 cr/"t+é', "webcal://localhost/private-4f9a/basic.ics"];
  const { secrets } = review({ key: secret, url: secret }, { key, url });
  const text = [
    key,
    encodeURIComponent(key),
    new URLSearchParams({ key }),
    JSON.stringify(key),
    "GET /private-4f9a/basic.ics",
  ];
  expect(secrets.hideIn(text.join(" "))).toBe('[hidden] [hidden] key=[hidden] "[hidden]" GET [hidden]');
});
