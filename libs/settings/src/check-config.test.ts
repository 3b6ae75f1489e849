import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readJsonText } from "@glowsign/files";
import type { Status } from "@glowsign/status";
import { damaged, misfilled } from "@glowsign/testing/damage";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { checkConfig } from "./check-config.js";
import { pictureSize } from "./picture-size.js";
import { migrate, type Migration } from "./migrations.js";

const check = (config: unknown) =>
  readJsonText(typeof config === "string" ? config : JSON.stringify(config), "config.json").andThen(checkConfig);
const told = ({ message, hint }: Status) => `${message.replace("config.json, line 1: ", "")} ${hint ?? ""}`.trim();
const hardware = (keys: object) => ({ display: { hardware: keys } });
const output = (keys: object) => ({ display: { outputs: [keys] } });

it("fills in every default", () => {
  const { sign, instances, warnings } = valueOf(check({}));
  expect(pictureSize(sign.display)).toEqual({ width: 128, height: 32 });
  expect([sign.schedule.enabled, instances, warnings]).toEqual([false, [], []]);
});

describe("an invalid value", () => {
  it("is placed on its line", () => {
    expect(failureOf(check('{\n"display": {\n"hardware": {\n"brightness": 150 } } }')).message).toBe(
      "config.json, line 4: display.hardware.brightness must be a whole number from 0 to 100, but it is 150.",
    );
  });

  it.each([
    [[], "the file must be an object, but it is a list."],
    [{ plugins: ["clock"] }, "plugins must be an object, but it is a list."],
    [{ display: null }, "display must be an object, but it is null."],
    [hardware({ rows: "32" }), 'from 1 to 256, but it is "32". Write it without quotes.'],
    [hardware({ cols: 512, chain_length: 32 }), "display.hardware makes a picture of 16384x32, but"],
    [hardware({ cols: 512, rows: 256, parallel: 2 }), "makes a picture of 1024x512"],
    [{ display: { power: "no" } }, 'display.power must be true or false, but it is "no".'],
    [{ display: { transition: "fades" } }, '"slide" or "wipe", but it is "fades". Did you mean "fade"?'],
    [output({ type: "dpp" }), 'display.outputs[0].type must be "ddp", "terminal" or "hub75", but it is "dpp".'],
    [output({ type: "ddp" }), "display.outputs[0].host is missing"],
    [output({ type: "ddp", host: "127.0.0.1:4048" }), "host must be a name or an address alone"],
    [{ location: { latitude: 1 } }, "location.longitude is missing, and must be a number from -180 to 180."],
    [{ timezone: "new york" }, 'Did you mean "America/New_York"?'],
    [{ locale: "de_DE" }, "Write it with a hyphen"],
    [{ locale: "german" }, "locale must be a language tag"],
    [
      { schedule: { days: { monday: { end_time: 7 } } } },
      'schedule.days.monday.end_time must be a time such as "07:00"',
    ],
    [{ format_version: "1" }, "format_version must be a whole number"],
    [{ format_version: 99, display: 1 }, "format_version is 99, from a newer release"],
  ])("is explained: %j", (config, text) => {
    expect(told(failureOf(check(config)))).toContain(text);
  });

  it("is explained whatever stands under a known key", () => {
    const places = [
      (value: unknown) => ({ display: value, cache: value }),
      (value: unknown) => ({ display: { outputs: [value] } }),
      (value: unknown) => ({ schedule: { days: { monday: value } } }),
    ];
    fc.assert(
      fc.property(fc.constantFrom(...places), fc.jsonValue({ maxDepth: 2 }), (place, value) => {
        const checked = check(place(value));
        const problems = checked.isOk() ? checked.value.warnings : [checked.error];
        for (const { message } of problems) expect(message).toMatch(/ (must be \w|must be "|is not a setting)/);
      }),
    );
  });
});

it("however a whole file is spoilt, it is refused at a line, or gives settings that pass again unchanged", () => {
  const { sign } = valueOf(
    check({ ...output({ type: "ddp", host: "wled.local" }), location: { latitude: 1, longitude: 2 } }),
  );
  const whole = { ...sign, plugins: { clock: {}, tokyo: { plugin: "clock", enabled: false, display_duration: 5 } } };
  expect(valueOf(check(whole))).toMatchObject({ sign, warnings: [] });
  const spoilt = fc.oneof(
    damaged(JSON.stringify(whole, null, 1)).map(String),
    misfilled(whole).map((json) => JSON.stringify(json)),
  );
  fc.assert(
    fc.property(spoilt, (text) => {
      const checked = check(text);
      if (checked.isErr()) {
        expect(checked.error.message).toMatch(/^config\.json(, line \d+| is empty)(?!.*Invalid input)/);
        return;
      }
      expect(valueOf(check(checked.value.sign)).sign).toEqual(checked.value.sign);
      expect(
        Object.values(pictureSize(checked.value.sign.display)).every((side) => Number.isInteger(side) && side > 0),
      ).toBe(true);
    }),
    { numRuns: 100 },
  );
});

describe("a warning", () => {
  const noEffect = "is not a setting, so it has no effect.";

  it.each([
    [{ timzone: "UTC" }, `timzone ${noEffect} Did you mean "timezone"?`],
    [{ plugin: {} }, `plugin ${noEffect} Did you mean "plugins"?`],
    [{ brightness: 5 }, `brightness ${noEffect} It belongs under display.hardware.`],
    [{ display: { brightnes: 5 } }, `display.brightnes ${noEffect} Did you mean display.hardware.brightness?`],
    [{ "display.hardware.rows": 0 }, `"display.hardware.rows" ${noEffect}`],
    [{ constructor: 1 }, `constructor ${noEffect}`],
    ['{ "__proto__": { "timezone": 1 } }', `__proto__ ${noEffect}`],
    [output({ type: "ddp", host: "::1", prot: 1 }), `display.outputs[0].prot ${noEffect} Did you mean "port"?`],
    [output({ type: "terminal", port: 1 }), `display.outputs[0].port ${noEffect}`],
    [
      { display: { plugin_rotation_order: ["hockey_live", "hocky", "hockey"] }, plugins: { hockey: {} } },
      'display.plugin_rotation_order[1] is "hocky", which matches no instance. Did you mean "hockey"?',
    ],
  ])("is given for %j", (config, text) => {
    expect(valueOf(check(config)).warnings.map(told)).toEqual([text]);
  });

  it("is given for each sun time that is in use, until there is a location", () => {
    const config = {
      schedule: { enabled: true, days: { friday: { end_time: "sunset" } } },
      dim_schedule: { enabled: false, start_time: "sunset" },
      plugins: { a: { display_schedule: { start_time: "sunrise+5" } } },
    };
    expect(valueOf(check(config)).warnings.map((warning) => told(warning).split(",")[0])).toEqual([
      "schedule.days.friday.end_time follows the sunset",
      "plugins.a.display_schedule.start_time follows the sunrise",
    ]);
    expect(valueOf(check({ ...config, location: { latitude: 0, longitude: 0 } })).warnings).toEqual([]);
  });
});

describe("instances", () => {
  it("keep the file's order and their keys, whatever they are called", () => {
    const own = '{"eng.1":"01234","__proto__":{"a":1},"display_duration":"soon"}';
    const { instances } = valueOf(
      check(`{ "plugins": { "10": {}, "2": {}, "__proto__": ${own}, "constructor": {} } }`),
    );
    expect(instances.map(({ name, plugin, error }) => error?.message ?? `${name}=${plugin}`).join()).toBe(
      "10=10,2=2,__proto__=__proto__,constructor=constructor",
    );
    expect(JSON.stringify(instances[2]!.settings)).toBe(own);
  });

  it.each([
    ["my clock", {}, 'plugins."my clock" is not a name'],
    ["a", true, "plugins.a must be an object, but it is true."],
    ["a", { plugin: "" }, 'plugins.a.plugin must be text that is not empty, but it is "".'],
    ["a", { enabled: "false" }, "plugins.a.enabled must be true or false"],
  ])("fail alone: %s is %j", (name, entry, text) => {
    const [bad, good] = valueOf(
      check({ plugins: { [name]: entry, b: { plugin: "clock", enabled: false } } }),
    ).instances;
    expect(told(bad!.error!)).toContain(text);
    expect(good).toEqual({ name: "b", plugin: "clock", enabled: false, settings: {} });
  });

  it("stop at 200, and a flood of them or of unknown keys gives a bounded report", () => {
    const flood = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`i${index}`, {}]));
    const { instances, warnings } = valueOf(check({ plugins: flood, ...flood }));
    expect(instances.findIndex(({ error }) => error)).toBe(200);
    expect([instances.length, warnings.length, warnings[0]!.reason]).toEqual([300, 50, "TOO_MANY_INSTANCES"]);
  });
});

it("migrates a step at a time, from the file's own version", () => {
  const steps = ["2", "3"].map((to): Migration => (config) => ({ ...config, [`to_${to}`]: true }));
  const trails = [undefined, 2, 3].map((version) =>
    Object.keys(migrate({ format_version: version }, steps)._unsafeUnwrap()).slice(1),
  );
  expect(trails).toEqual([["to_2", "to_3"], ["to_3"], []]);
});

it("keeps the owner's value where a migration would put another", () => {
  const moving: Migration = ({ power, ...rest }) => ({ ...rest, display: { power, transition: "fade" } });
  expect(migrate({ power: true, display: { power: false } }, [moving])._unsafeUnwrap()).toEqual({
    display: { power: false, transition: "fade" },
  });
});
