import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InstanceState } from "@glowsign/proto/plugins";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { eventually, pluginFiles, RunnerBench } from "@glowsign/testing/runner-bench";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { writeFiles } from "@glowsign/testing/temp-folder";
import { Journal } from "../host/journal.js";

const RED = 'render: () => rect({ color: "#ff0000" })';
const TALKER = pluginFiles(
  "talker",
  `onEnable: ({ log }) => log.info("enable"),
   onDisable: ({ log }) => log.info("disable"),
   onConfigChange: ({ log, previousConfig }) => log.info("was " + previousConfig.word),
   validate: ({ config }) => (config.word === "rude" ? [{ field: "word", message: "must be polite" }] : []),
   update: ({ log }) => log.info("update"),
   render: ({ config, log }) => (log.info("render"), text(config.word))`,
  { settings: { word: { type: "string", default: "hi" } } },
);

test("a change of settings touches one instance, and redraws only if it can change the picture", async () => {
  const bench = await RunnerBench.start(TALKER, { a: { plugin: "talker" }, b: { plugin: "talker" } });
  const [first] = await Promise.all([bench.shown("a"), bench.shown("b")]);
  const { edition } = bench.instance("a")!;
  expect(bench.received).toEqual([first]);

  await bench.configure({ a: { plugin: "talker", display_duration: 3, word: "hi" }, b: { plugin: "talker" } });
  await eventually(() => expect(JSON.parse(bench.instance("a")!.hostSettingsJson).display_duration).toBe(3));
  expect(bench.instance("a")).toMatchObject({ edition, loading: false });

  await bench.configure({ a: { plugin: "talker", word: "bye" }, b: { plugin: "talker" } });
  await bench.shown("a", first);
  expect(await bench.said("a")).toEqual(["enable", "update", "render", "was hi", "update", "render"]);
  expect(await bench.said("b")).toEqual(["enable", "update", "render"]);
  const entries = bench.catalogues.map(({ instances }) => instances[0]!).filter(({ modes }) => modes[0]!.screen);
  for (const entry of entries) expect(entry.edition === edition).toBe(entry.modes[0]!.screen!.clips[0]!.hash === first);

  await bench.restartRunner();
  await bench.shown("b");
  expect(bench.instance("b")!.edition).toBe(edition);
});

test("a disabled instance is unloaded, and runs for a preview without disturbing the others", async () => {
  const bench = await RunnerBench.start(TALKER, { a: { plugin: "talker" }, b: { plugin: "talker", word: "b" } });
  const [held] = await Promise.all([bench.shown("a"), bench.shown("b")]);
  await bench.configure({ a: { plugin: "talker" }, b: { plugin: "talker", word: "b", enabled: false } });
  await eventually(async () =>
    expect(await bench.health("b")).toMatchObject({ state: InstanceState.DISABLED, memoryBytes: 0 }),
  );
  await eventually(() =>
    expect(bench.instance("b")).toMatchObject({ loading: false, modes: [{ name: "b", screen: undefined }] }),
  );
  expect((await bench.said("b")).at(-1)).toBe("disable");

  bench.watch({ previews: ["b"], heldClips: [held] });
  await bench.shown("b");
  expect(bench.catalogues[0]!.instances.map(({ loading }) => loading)).toEqual([false, true]);
  expect(await bench.said("a")).toEqual(["enable", "update", "render"]);
  expect(bench.received.filter((hash) => hash === held)).toHaveLength(1);
});

test("each bad instance fails alone, with its reason", async () => {
  const files = {
    ...TALKER,
    ...pluginFiles("game", RED, { manifest: { display_modes: ["live"] } }),
    ...pluginFiles("needy", RED, { manifest: { requires: { game: "^2" } } }),
    ...pluginFiles("typo", "render: () => {"),
    "broken/manifest.json": '{\n"id": "broken",\n"name" }',
  };
  const bench = await RunnerBench.start(files, {
    game: {},
    game_live: { plugin: "talker" },
    number: { plugin: "talker", word: 7 },
    rude: { plugin: "talker", word: "rude" },
    needy: {},
    typo: {},
    broken: {},
    shapeless: 5,
  });
  expect(await bench.troubleOf("game_live")).toContain('"game_live" already belongs to the instance "game"');
  expect(await bench.troubleOf("number")).toContain('"word" must be text');
  expect(await bench.troubleOf("rude")).toContain('"word" must be polite');
  expect(await bench.troubleOf("needy")).toContain("1.0.0 is installed");
  expect(await bench.troubleOf("typo")).toContain("index.ts");
  expect(await bench.troubleOf("broken")).toContain("manifest.json, line 3");
  expect(await bench.troubleOf("shapeless")).toContain("must be an object");
  await bench.shown("game_live");
  expect(bench.instance("game_live")).toMatchObject({ loading: false, hostSettingsJson: "", modes: [] });

  const plugins = new Map(valueOf(await bench.plugins.listPlugins({})).plugins.map((each) => [each.id, each]));
  expect(plugins.get("game")).toMatchObject({ enabled: true, bundled: false, error: undefined });
  expect(plugins.get("broken")?.error?.reason).toBe("INVALID_JSON");
  expect(failureOf(await bench.plugins.getInstanceLog({ name: "gane" })).hint).toBe('Did you mean "game"?');
});

test("an instance has 32 MB of memory, or what its manifest asks for", async () => {
  const hooks = "update: () => new Uint8Array(33 << 20).length, render: ({ data }) => (data ? rect() : null)";
  const files = { ...pluginFiles("plain", hooks), ...pluginFiles("roomy", hooks, { manifest: { memory_mb: 36 } }) };
  const bench = await RunnerBench.start(files, { plain: {}, roomy: {} });
  expect(await bench.troubleOf("plain")).toContain("limit of 32 MB");
  await bench.shown("roomy");
});

test("when many instances load at once, the catalogue comes to have them all", async () => {
  const names = Array.from({ length: 30 }, (_, index) => `lamp${index}`);
  const instances = Object.fromEntries(names.map((name) => [name, { plugin: "lamp" }]));
  const bench = await RunnerBench.start(pluginFiles("lamp", RED), instances);
  for (const name of names) await bench.shown(name);
});

test("a plugin starts when it appears, reloads when it changes, and keeps its picture while it is broken", async () => {
  const bench = await RunnerBench.start(pluginFiles("lamps", RED), { lamp: {} });
  await bench.troubleOf("lamp");
  expect((await bench.health("lamp"))?.lastError?.hint).toBe('Did you mean "lamps"?');

  const top = 'import { word } from "./parts/word.ts";';
  const files = { "parts/word.ts": 'export const word = "one";' };
  writeFiles(bench.pluginPath, pluginFiles("lamp", "render: () => text(word)", { top, files }));
  const one = await bench.shown("lamp");
  await bench.settled("lamp");

  writeFiles(bench.pluginPath, { "lamp/parts/word.ts": "export const word = ;" });
  expect(await bench.troubleOf("lamp")).toContain("word.ts");
  expect(bench.hash("lamp")).toBe(one);

  writeFiles(bench.pluginPath, { "lamp/parts/word.ts": 'export const word = "two";' });
  await bench.shown("lamp", one);
  expect(bench.instance("lamp")!.trouble).toBe("");

  rmSync(join(bench.pluginPath, "lamp"), { recursive: true });
  await eventually(() =>
    expect(bench.instance("lamp")).toMatchObject({ modes: [], trouble: expect.stringContaining("no plugin") }),
  );
});

test("failures are retried soon, then with back-off, and at once when the settings change", async () => {
  const hooks = `update() { throw new Error("no tide table"); }, ${RED}`;
  const bench = await RunnerBench.start(pluginFiles("tide", hooks, { manifest: { update_interval: 3600 } }), {
    tide: {},
  });
  const failed = (failuresInARow: number) =>
    eventually(async () => {
      const lastErrorEpochMs = bench.clock.epochMs();
      expect(await bench.health("tide")).toMatchObject({
        state: InstanceState.FAILING,
        failuresInARow,
        lastErrorEpochMs,
      });
    });
  await failed(1);
  expect(await bench.troubleOf("tide")).toContain("no tide table");
  expect(bench.instance("tide")!.loading).toBe(false);
  for (const [count, waitMs] of [2500, 5000, 30_000, 60_000].entries()) {
    bench.clock.advance(waitMs - 1);
    expect((await bench.health("tide"))?.failuresInARow).toBe(count + 1);
    bench.clock.advance(1);
    await failed(count + 2);
  }
  bench.clock.advance(1);
  await bench.configure({ tide: { display_duration: 9 } });
  await failed(1);
});

test("a mode that fails keeps its last picture, and the other modes go on", async () => {
  const hooks = `update: ({ previous = 0 }) => previous + 1,
    render({ data, mode }) { if (mode === "b" && data === 2) throw new Error("b broke"); return text(mode + data); }`;
  const bench = await RunnerBench.start(pluginFiles("two", hooks, { manifest: { display_modes: ["a", "b"] } }), {
    two: {},
  });
  const [a, b] = await Promise.all([bench.shown("two_a"), bench.shown("two_b")]);
  bench.clock.advance(60_000);
  await bench.shown("two_a", a);
  expect(await bench.troubleOf("two")).toContain("b broke");
  expect(bench.hash("two_b")).toBe(b);
  bench.clock.advance(60_000);
  await bench.shown("two_b", b);
  await bench.settled("two");
});

test("nextUpdate takes the interval's place, but not below a second", async () => {
  const hooks = `update: ({ previous = 0 }) => previous + 1, nextUpdate: ({ data }) => (data === 1 ? 5 : 0), fields: ({ data }) => ({ n: data })`;
  const bench = await RunnerBench.start(pluginFiles("count", hooks), { count: {} });
  for (const [index, waitMs] of [0, 5000, 1000].entries()) {
    bench.clock.advance(waitMs);
    await bench.settled("count");
    expect(await bench.fieldValues()).toEqual({ count_n: index + 1 });
  }
  await eventually(() => expect(bench.instance("count")).toMatchObject({ loading: false, modes: [] }));
});

test("secrets are hidden in the log, the errors and the catalogue", async () => {
  const hooks = `update({ config, log }) { log.info("key", config.account.key); throw new Error("refused " + encodeURIComponent(config.account.key)); }, ${RED}`;
  const settings = { account: { properties: { key: { "x-secret": true } } } };
  const bench = await RunnerBench.start(pluginFiles("spy", hooks, { settings }), {
    spy: { account: { key: "open sesame" } },
  });
  expect(await bench.troubleOf("spy")).toContain("refused [hidden]");
  expect(await bench.said("spy")).toEqual(["key [hidden]"]);
  const log = valueOf(await bench.plugins.getInstanceLog({ name: "spy" }));
  expect(JSON.stringify([log, await bench.health("spy"), bench.catalogues, bench.services.logLines])).not.toContain(
    "sesame",
  );
});

test("what a plugin warned of in its latest update is among its warnings", async () => {
  const hooks = `update({ config, log, previous = 0 }) {
    log.info("fine");
    if (previous === 0) for (const feed of [1, 1, 2, 3, 4, 5, 6]) log[feed === 2 ? "error" : "warn"](feed, config.key);
    return previous + 1;
  }, ${RED}`;
  const bench = await RunnerBench.start(pluginFiles("feeds", hooks, { settings: { key: { "x-secret": true } } }), {
    feeds: { key: "open sesame", update_interval: 60 },
  });
  const warnings = async () => (await bench.health("feeds"))?.warnings.map(({ message }) => message);
  await bench.shown("feeds");
  expect(await warnings()).toEqual([1, 2, 3, 4, 5].map((feed) => `${feed} [hidden]`));
  bench.clock.advance(60_000);
  await expect.poll(warnings).toEqual([]);
});

test("after a mistake in the settings, the last picture stays for as long as it is valid", async () => {
  const bench = await RunnerBench.start(pluginFiles("ball", `live: () => true, ${RED}`), { ball: {} });
  const hash = await bench.shown("ball");
  await bench.configure({ ball: { display_duration: -1 } });
  expect(await bench.troubleOf("ball")).toContain("display_duration");
  expect(bench.hash("ball")).toBe(hash);
  bench.clock.advance(120_000);
  await eventually(() => expect(bench.mode("ball")).toMatchObject({ live: false, screen: undefined }));
});

test("an instance's log keeps its latest lines", () => {
  const journal = new Journal(new FakeClock());
  for (let line = 1; line <= 500; line++) journal.write("info", String(line));
  expect([journal.lines.length, journal.lines.at(-1)?.message]).toEqual([200, "500"]);
});
