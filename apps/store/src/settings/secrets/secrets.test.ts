import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ANY_SECRET, secretMask } from "@glowsign/api";
import type { JsonObject } from "@glowsign/manifest";
import { formatPath } from "@glowsign/settings";
import { damaged } from "@glowsign/testing/damage";
import { valueAt } from "../json/json-values.js";
import { revise, withKeptSecrets } from "../saving/revise.js";
import type { Manner } from "./keep-secrets.js";
import { maskText } from "./mask-text.js";
import { unmask } from "./masks.js";
import { keysOf } from "./schema-keys.js";
import type { Knowledge } from "./sections.js";

const secret = { type: "string", "x-secret": true };
const uri = { type: "string", format: "uri" };
const schema = {
  definitions: { code: secret },
  properties: {
    label: { type: "string" },
    url: { ...uri, default: "https://own.example/v1" },
    pass: { $ref: "#/definitions/code" },
    pin: { type: "integer", "x-secret": true },
    sample: { ...secret, default: "YOUR_KEY" },
    headers: { additionalProperties: secret },
    feeds: { items: { properties: { name: { type: "string" }, url: uri, code: secret } } },
    calendars: { items: { ...uri, ...secret } },
  },
};
const knowledge: Knowledge = {
  schemas: new Map([["p", { schema, isCurrent: true }]]),
  secretKeys: new Set(keysOf(schema).secret),
};

const [A, B] = [secretMask("a".repeat(12)), secretMask("b".repeat(12))];
const vault = { [A]: "alpha", [B]: "bravo" };

/** What the plugin would be given after a save, and the secrets that were lost. */
function save(before: JsonObject, wanted: JsonObject, manner: Manner = "form") {
  const circumstances = { knowledge, vault, given: {}, strays: [] };
  const [file, sent] = [{ plugins: { p: before } }, { plugins: { p: wanted } }];
  const kept = withKeptSecrets(file, sent, manner, circumstances);
  const { written, secrets, lost } = revise(file, kept, circumstances, "changed");
  const given = valueAt(unmask(written, { ...vault, ...secrets }), ["plugins", "p"]);
  return [given, ...lost.map(({ path }) => formatPath(path.slice(2)))];
}

describe("a save", () => {
  it.each([A, ANY_SECRET, secretMask("0".repeat(12)), "", undefined])("keeps a secret that is sent as %j", (pass) => {
    const sent = { label: "x", ...(pass !== undefined && { pass }) };
    expect(save({ pass: A }, sent)).toEqual([{ label: "x", pass: "alpha" }]);
  });

  it("clears one with null, by deleting it from the text, or by taking its row away", () => {
    expect(save({ pass: A }, { pass: null })).toEqual([{}]);
    expect(save({ pass: A }, {}, "text")).toEqual([{}]);
    expect(save({ headers: { one: A, two: B } }, { headers: { renamed: B } })).toEqual([
      { headers: { renamed: "bravo" } },
    ]);
  });

  it("brings no secret into another setting, or to another plugin", () => {
    expect(save({ pass: A }, { pass: A, label: A })).toEqual([{ pass: "alpha" }, "label"]);
    expect(save({}, { pass: B })).toEqual([{}, "pass"]);
    expect(save({ pass: A }, { plugin: "other", pass: A })).toEqual([{ plugin: "other" }, "pass"]);
  });

  const feeds = [
    { name: "a", code: A },
    { name: "b", code: B },
  ];
  const [alpha, bravo] = [
    { name: "a", code: "alpha" },
    { name: "b", code: "bravo" },
  ];

  it.each([
    ["their masks", [feeds[1], feeds[0]]],
    ["blanks", [{ name: "b", code: "" }, { name: "a" }]],
    [
      "an export's masks",
      [
        { name: "b", code: ANY_SECRET },
        { name: "a", code: ANY_SECRET },
      ],
    ],
  ])("leaves each item of a reordered list its own secret, by %s", (_, sent) => {
    expect(save({ feeds }, { feeds: sent })).toEqual([{ feeds: [bravo, alpha] }]);
  });

  it("gives a new item nothing of the one whose place it takes", () => {
    expect(save({ feeds }, { feeds: [{ name: "c", code: "" }, { name: "b" }] })).toEqual([
      { feeds: [{ name: "c", code: "" }, bravo] },
    ]);
    expect(save({ calendars: [A, B] }, { calendars: [ANY_SECRET] })).toEqual([{ calendars: [] }, "calendars[0]"]);
  });

  it.each([
    ["https://a.example/x", "https://a.example:443/y?z", true],
    [undefined, "https://own.example/v1", true],
    ["https://a.example/", "https://b.example/", false],
    ["https://a.example/", "http://a.example/", false],
    ["https://a.example/", "https://a.example:8443/", false],
    [undefined, "https://a.example/", false],
    ["https://a.example/", undefined, false],
  ])("from %s to %s keeps secrets: %s", (from, to, isKept) => {
    const [, ...lost] = save({ ...(from && { url: from }), pass: A }, { ...(to && { url: to }), pass: A });
    expect(lost).toEqual(isKept ? [] : ["pass"]);
  });

  it("does not let one item's secret go to another item's origin", () => {
    const [one, two] = [
      { url: "https://a.example", code: A },
      { url: "https://b.example", code: B },
    ];
    expect(save({ feeds: [one, two] }, { feeds: [two] })).toEqual([{ feeds: [{ ...two, code: "bravo" }] }]);
    expect(save({ feeds: [one, two] }, { feeds: [{ ...two, code: A }] })).toEqual([
      { feeds: [{ url: two.url }] },
      "feeds[0].code",
    ]);
  });
});

describe("a text is masked", () => {
  const mask = (text: string) => maskText(text, knowledge, {}).text.replace(/<secret:\w+>/g, "*");

  it("at any depth, in its comments, and wholly where a plugin is unknown", () => {
    const text = (a: string, b: string, pin: string) => `{ "sync": { "key": "${a}" }, "plugins": {
      // "pass": "${b}", which was ${a}. Note: the key is old.
      "p": { "label": "shown", "pin": ${pin}, "sample": "YOUR_KEY", "feeds": [{ "code": "${a}" }], "old_token": "${b}" },
      "gone": { "anything": "${b}", "display_duration": 5 } } }`;
    expect(mask(text("hunter2", "swordfish", "1234"))).toBe(text("*", "*", '"*"'));
  });

  it.each([
    '"pass": "$" "label": "shown"',
    '"pass": "$,\n"label": "shown"',
    '"pass" "$", "label": "shown"',
    '"pass: "$", "label": "shown"',
    'pass: $, "label": "shown"',
    "'pass': '$', 'label': 'shown'",
    '"pass": “$”, "label": "shown"',
    '"pass":\n "$",, "label": "shown"',
    '"headers": { "label": "$" "b": "$" }, "label": "shown"',
    '"calendars": ["$" "$"], "label": "shown"',
    '"label":\n"pass": "$", "label": "shown"',
    '"label": "shown, "pass": "$", "label": "shown"',
    '"unheard_of": "$" "label": "shown"',
  ])("even with a mistake in it: %s", (members) => {
    const text = (value: string) => `{ "plugins": { "p": { ${members.replaceAll("$", value)} } } }`;
    expect(mask(text("hunter2"))).toBe(text("*"));
  });

  it("whatever mistakes the lines around a secret have", () => {
    const [above, below] = [
      '{ "plugins": { // mine\n"p": { "label": "shown", "feeds": [{ "name": "a" }],',
      '"pin": 12 } } }',
    ];
    fc.assert(
      fc.property(damaged(above), damaged(below), (before, after) => {
        expect(mask(`${before.toString()}\n  "pass": "hunter2",\n${after.toString()}`)).not.toContain("hunter2");
      }),
      { numRuns: 300 },
    );
  });

  it.each(['"hun"ter2"', "hun:ter2", 'hun ter2"', '"hun" "ter2"', "https://hun.example/ter2", '"hun,\nter2"'])(
    "to the end of a secret that is itself the mistake: %s",
    (value) => expect(mask(`{ "plugins": { "p": { "pass": ${value}, "label": "shown" } } }`)).not.toMatch(/hun|ter2/),
  );
});
