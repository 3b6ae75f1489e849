import { expect, test } from "vitest";
import { TryPluginRequest } from "@glowsign/proto/plugins";
import { eventually, pluginFiles, RunnerBench } from "@glowsign/testing/runner-bench";
import { failureOf, valueOf } from "@glowsign/testing/services";

const giver = (id: string) =>
  pluginFiles(id, 'fields: ({ config }) => ({ value: { value: config.value, label: "Value", icon: "sun" } })', {
    settings: { value: { default: 1 } },
  });
const reader = (id: string, manifest: object) =>
  pluginFiles(id, "render: ({ fields, log }) => (log.info(JSON.stringify(fields)), text(JSON.stringify(fields)))", {
    manifest,
  });

test("fields reach only those that may read them, and a change redraws them", async () => {
  const files = {
    ...giver("tide"),
    ...giver("moon"),
    ...reader("all", { permissions: { fields: true } }),
    ...reader("some", { requires: { tide: "*" } }),
    ...reader("none", {}),
  };
  const readers = { all: {}, some: {}, none: {} };
  const bench = await RunnerBench.start(files, { ...readers, bay: { plugin: "tide" }, moon: {} });
  const sees = (name: string, fields: object) =>
    eventually(async () => expect((await bench.said(name)).at(-1)).toBe(JSON.stringify(fields)));
  await sees("all", { bay_value: 1, moon_value: 1 });
  await sees("some", { bay_value: 1 });

  await bench.configure({ ...readers, bay: { plugin: "tide", value: "high" }, moon: { enabled: false } });
  await sees("all", { bay_value: "high" });
  await sees("some", { bay_value: "high" });
  expect(await bench.said("none")).toEqual(["{}"]);
  expect(valueOf(await bench.fields.listFields({})).fields).toEqual([
    { name: "bay_value", instance: "bay", valueJson: '"high"', label: "Value", icon: "sun" },
  ]);
});

test("a change redraws only those that have looked for the field, in whichever way", async () => {
  const ways = {
    gets: "fields.bay_value",
    asks: '"bay_value" in fields',
    owns: 'Object.hasOwn(fields, "bay_value")',
    lists: "Object.keys(fields).length",
    many: 'Array.from({ length: 200 }, (_, n) => fields["x_" + n]) && fields.bay_value',
    other: "fields.moon_value",
  };
  const hooks = (way: string) => `render: ({ fields, log }) => (log.info(String(${way})), text("x"))`;
  const files = Object.entries(ways).map(([id, way]) =>
    pluginFiles(id, hooks(way), { manifest: { permissions: { fields: true } } }),
  );
  const readers = Object.fromEntries(Object.keys(ways).map((id) => [id, {}]));
  const bench = await RunnerBench.start(Object.assign({}, giver("tide"), ...files), readers);
  const lastSaid = () => Promise.all(Object.keys(ways).map(async (id) => (await bench.said(id)).at(-1)));
  await eventually(async () => expect((await lastSaid()).join()).toBe("undefined,false,false,0,undefined,undefined"));

  await bench.configure({ ...readers, bay: { plugin: "tide" } });
  await eventually(async () => expect((await lastSaid()).join()).toBe("1,true,true,1,1,undefined"));
  await bench.configure({ ...readers, bay: { plugin: "tide" }, moon: { plugin: "tide", value: 7 } });
  await eventually(async () => expect(await bench.said("other")).toEqual(["undefined", "7"]));
  expect(await bench.said("gets")).toEqual(["undefined", "1"]);
});

test("two instances that feed each other come to rest", async () => {
  const hooks = "fields: ({ fields }) => ({ n: Math.max(0, ...Object.values(fields)) + 1 })";
  const files = { ...pluginFiles("echo", hooks, { manifest: { permissions: { fields: true } } }), ...giver("idle") };
  const bench = await RunnerBench.start(files, { a: { plugin: "echo" }, b: { plugin: "echo" } });
  await eventually(async () => expect((await bench.fieldValues()).a_n).toBeGreaterThan(4));
  await eventually(async () => {
    const before = await bench.fieldValues();
    // A trial takes several turns in the sandbox, between which the two would have had theirs.
    for await (const reply of bench.plugins.tryPlugin(TryPluginRequest.fromPartial({ id: "idle" }))) valueOf(reply);
    expect(await bench.fieldValues()).toEqual(before);
  });
});

test("fields are written by a template or by an output format", async () => {
  const csv = pluginFiles("csv", 'format: (fields) => fields.map(({ name, value }) => name + "," + value).join()', {
    manifest: { kind: "output-format", output_format: { name: "commas", extension: "csv", media_type: "text/csv" } },
  });
  const bench = await RunnerBench.start({ ...giver("tide"), ...csv }, { tide: { value: 4.5 }, csv: {} });
  await bench.settled("tide");
  const { fields } = bench;
  expect(valueOf(await fields.formatFields({ template: "{{{tide_value}}} m" })).text).toBe("{4.5} m");
  expect(failureOf(await fields.formatFields({ template: "{tide_valeu}" })).hint).toBe('Did you mean "tide_value"?');
  expect(failureOf(await fields.formatFields({ template: "{constructor}" })).reason).toBe("UNKNOWN_FIELD");
  for (const format of ["commas", "CSV"])
    expect(valueOf(await fields.formatFields({ format }))).toEqual({
      text: "tide_value,4.5",
      mediaType: "text/csv",
      extension: "csv",
    });
  expect(failureOf(await fields.formatFields({ format: "comas" })).hint).toBe('Did you mean "commas"?');
  expect(await bench.troubleOf("csv")).toContain("is an output format");
});
