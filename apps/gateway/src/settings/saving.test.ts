import { describe, expect, it } from "vitest";
import type { ConfigFindingsReply, ConfigHistoryReply, InstanceListReply, SettingsPreviewReply } from "@glowsign/api";
import { clipPlayer } from "@glowsign/clip-player";
import { SettingsBench } from "@glowsign/testing/settings-bench";
import { writeFiles } from "@glowsign/testing/temp-folder";
import { TEST_PLUGINS, testPlugin } from "@glowsign/testing/test-plugins";
import { callApi } from "@glowsign/testing/test-sign";

const settings = {
  color: { type: "string", format: "color", default: "#ff0000" },
  label: { type: ["string", "null"] },
  leagues: { type: "object", additionalProperties: { type: "boolean" } },
  display_duration: { default: 7, maximum: 60 },
};
const lamp = (properties: object) =>
  testPlugin("lamp", "{ render: ({ config }) => sdk.rect({ color: config.color }) }", {
    settings: properties,
    manifest: { display_modes: ["on"] },
  });
const PLUGINS = { ...TEST_PLUGINS, ...lamp(settings) };

const FILE = `{
  // The hall's sign.
  "display": { "plugin_rotation_order": ["b_on", "a"] },
  "plugins": {
    "a": {
      "plugin": "lamp",
      "color": "#0000ff" // the club's blue
    },
    "b": { "plugin": "lamp", "display_duration": 3 }
  }
}
`;

async function sign() {
  const bench = await SettingsBench.start(FILE, PLUGINS);
  const body = (config: object, revision?: string, plugin_id = "a") => ({ plugin_id, config, revision });
  return {
    bench,
    body,
    save: (...args: Parameters<typeof body>) => bench.ask("POST", "/plugins/config", body(...args)),
  };
}

describe("an instance's settings", () => {
  it("are in force and on disk by the answer, as they were typed, with the file's comments", async () => {
    const { bench, save, body } = await sign();
    await save({ label: "01234", leagues: { "eng.1": true } });
    expect(bench.file()).toBe(
      FILE.replace(
        ` // the club's blue`,
        `, // the club's blue\n      "label": "01234",\n      "leagues": {\n        "eng.1": true\n      }`,
      ),
    );
    await save({ leagues: JSON.parse('{ "__proto__": true }'), color: null });
    expect(JSON.stringify(await bench.inForce("a"))).toBe(
      '{"label":"01234","leagues":{"eng.1":true,"__proto__":true}}',
    );

    const before = bench.file();
    const refusal = (config: object, name?: string) =>
      bench.refusal("POST", "/plugins/config", body(config, undefined, name));
    expect(await refusal({ color: "reddish" })).toMatch(/^400 INVALID_SETTINGS: "color" must be a colour/);
    expect(await refusal({ display_duration: 61 })).toMatch(/^400 .*"display_duration" must be at most 60/);
    expect(await refusal({ enabled: "yes" })).toMatch(/^400 .*plugins.a.enabled must be true or false/);
    expect(await refusal({ plugin: "lamp" }, "no name")).toMatch(/^400 INVALID_INSTANCE/);
    expect(await refusal({ plugin: "fill" }, "a_on")).toMatch(/^409 MODE_NAME_TAKEN/);
    expect(await refusal({}, "lump")).toMatch(/^404 PLUGIN_NOT_FOUND/);
    expect(await bench.refusal("POST", "/plugins/instances", body({}))).toMatch(/^409 INSTANCE_EXISTS/);
    expect(bench.file()).toBe(before);

    // A new version of the plugin that has dropped a setting.
    writeFiles(bench.pluginPath, lamp({ color: settings.color }));
    await expect
      .poll(async () => JSON.stringify(await bench.ask("GET", "/plugins/health")))
      .toContain("UNKNOWN_SETTING");
    await save({ color: "#00ff00" });
    expect(await bench.ask("GET", "/plugins/config?plugin_id=a")).toMatchObject({ color: "#00ff00", label: "01234" });
  });

  it("can be listed, replaced, switched, kept as presets, carried elsewhere, reset and removed", async () => {
    const { bench, body } = await sign();
    const config = (name: string) => bench.ask("GET", `/plugins/config?plugin_id=${name}`);
    const list = async () => {
      const { instances }: InstanceListReply = await bench.ask("GET", "/plugins/instances");
      return instances.map(({ name, enabled, display_duration }) => `${name} ${enabled} ${display_duration}`);
    };
    await bench.ask("POST", "/plugins/toggle", { plugin_id: "a", enabled: false });
    await bench.ask("POST", "/plugins/toggle", { plugin_id: "fill", enabled: true });
    expect(await list()).toEqual(["b true 3", "a false 7", "fill true 15"]);

    await bench.ask("POST", "/plugins/presets", { plugin_id: "a", name: "Blue" });
    await bench.ask("PUT", "/plugins/config", body({ label: null }));
    expect(await config("a")).toEqual({ plugin: "lamp", enabled: false, label: null });
    await bench.restartStore();
    await bench.ask("POST", "/plugins/presets/apply", { plugin_id: "b", name: "Blue" });
    expect(await config("b")).toEqual({ plugin: "lamp", color: "#0000ff" });
    expect(await bench.ask("DELETE", "/plugins/presets?plugin_id=a&name=Blue")).toEqual({ presets: [] });

    const exported = await bench.ask("GET", "/plugins/config/export?plugin_id=b");
    await bench.ask("POST", "/plugins/config/import", { plugin_id: "constructor", settings: exported });
    expect(await config("constructor")).toEqual(await config("b"));
    expect(await bench.refusal("POST", "/plugins/config/import", { plugin_id: "fill", settings: exported })).toMatch(
      /^400 WRONG_PLUGIN/,
    );

    await bench.ask("POST", "/plugins/config/reset", { plugin_id: "constructor" });
    expect(await config("constructor")).toEqual({ plugin: "lamp" });
    await bench.ask("DELETE", "/plugins/instances/b");
    expect(await list()).toEqual(["a false 7", "fill true 15", "constructor true 7"]);
    expect(await bench.ask("GET", "/config/status")).toMatchObject({ warnings: [] });
  });

  it("all count when saved together, and conflict only over what has really changed", async () => {
    const { bench, save, body } = await sign();
    const { revision } = await bench.ask("GET", "/plugins/instances/a");
    const leagues = Object.fromEntries(Array.from({ length: 10 }, (_, i) => [`l${i}`, true]));
    await Promise.all(Object.keys(leagues).map((key) => save({ leagues: { [key]: true } }, revision)));
    await save({ color: "#00ff00" });
    await bench.restartStore();

    await bench.ask("PUT", "/plugins/config", body({ color: "#0000ff", label: "mine" }, revision));
    expect(await bench.inForce("a")).toEqual({ color: "#00ff00", label: "mine", leagues });
    await save({ color: "#00ff00" }, revision);
    expect(await bench.refusal("POST", "/plugins/config", body({ color: "#ffffff" }, revision))).toMatch(
      /^409 SETTINGS_CONFLICT: .*plugins.a.color/,
    );
    await bench.ask("DELETE", "/plugins/instances/b");
    expect(await bench.refusal("POST", "/plugins/config", body({ label: "x" }, revision, "b"))).toMatch(/^409/);
    expect(await bench.refusal("POST", "/plugins/config", body({ label: "x" }, "forgotten"))).toMatch(/^409/);

    await bench.ask("POST", "/config/raw/main", { text: FILE.replace("hall", "porch"), revision });
    expect(bench.file()).toMatch(/porch[^]*"mine"/);
    expect(await bench.refusal("POST", "/config/raw/main", { text: FILE.replace("hall", "shed"), revision })).toMatch(
      /^409/,
    );
  });

  it("are previewed through the plugin without being saved, and only the newest of many", async () => {
    const { bench, body } = await sign();
    const preview = (config: object): Promise<SettingsPreviewReply> =>
      bench.ask("POST", "/plugins/preview", body(config));
    const green = clipPlayer((await preview({ color: "#00ff00" })).modes[0]!.clip!)(0);
    expect([...green.rgb.subarray(-3), green.rgb.length, green.stableMs]).toEqual([0, 255, 0, 128 * 32 * 3, Infinity]);
    const ticker = clipPlayer((await preview({ plugin: "bands" })).modes[0]!.clip!);
    expect(ticker(1000).rgb).not.toEqual(ticker(1100).rgb);
    expect((await preview({ color: "reddish" })).error?.message).toContain('"color"');

    const answers = await Promise.all(
      Array.from({ length: 20 }, () => bench.call("POST", "/plugins/preview", body({}))),
    );
    expect(new Set(answers.map(({ json }) => json.reason))).toEqual(new Set([undefined, "PREVIEW_SUPERSEDED"]));
    expect(bench.file()).toBe(FILE);
  });
});

it("the sign's own settings can be patched, and an operator may set only the controls", async () => {
  const { bench } = await sign();
  await bench.runner.close();
  await bench.ask("POST", "/config/main", {
    config: { timezone: "Asia/Tokyo", display: { plugin_rotation_order: null } },
  });
  const { config, effective } = await bench.ask("GET", "/config/main");
  expect([config, effective.display.hardware.rows]).toEqual([{ timezone: "Asia/Tokyo", display: {} }, 32]);
  const refusal = (patch: object) => bench.refusal("POST", "/config/main", { config: patch });
  expect(await refusal({ display: { hardware: { rows: 0 } } })).toMatch(/^400 .*display.hardware.rows must be/);
  expect(await refusal({ timezon: "UTC" })).toMatch(/^400 UNKNOWN_SETTING/);
  expect(await refusal({ plugins: null })).toMatch(/^400/);
  const { sign: schema } = await bench.ask("GET", "/config/schema");
  expect(schema.properties.sync.properties.key).toMatchObject({ title: "Key", "x-secret": true });

  const { token } = (await bench.call("POST", "/auth/tokens", { name: "desk", role: "operator" })).json.data;
  const asOperator = (path: string, body: object) =>
    callApi(bench.url, "POST", path, body, { authorization: `Bearer ${token}` });
  await expect.poll(async () => (await asOperator("/config/main", { config: {} })).status).toBe(403);
  expect((await asOperator("/display/controls", { brightness: 0, vegas: true })).json.data).toEqual({
    brightness: 0,
    power: true,
    vegas: true,
  });
  await bench.ask("POST", "/plugins/toggle", { plugin_id: "a", enabled: false });
});

it("the whole file can be checked, mended, and put back from a history that a slider does not flood", async () => {
  const { bench, save } = await sign();
  const findings = async (text: string) => {
    const reply: ConfigFindingsReply = await bench.ask("POST", "/config/raw/validate", { text });
    return reply.findings.map(({ severity, reason, line, column }) => `${severity} ${reason} ${line}:${column}`);
  };
  expect(await findings(FILE)).toEqual([]);
  expect(await findings(FILE.replace('"lamp",', '"lamp"'))).toEqual(["error INVALID_JSON 6:23"]);
  expect(await findings('{\n  "locale": 5 }')).toEqual(["error INVALID_SETTING 2:3"]);
  const wrong = FILE.replace("#0000ff", "bluish").replace("display_duration", "duration");
  expect(await findings(wrong)).toEqual(["error INVALID_SETTINGS 7:7", "warning UNKNOWN_SETTING 9:30"]);
  expect(await bench.refusal("POST", "/config/raw/main", { text: wrong })).toMatch(/^400 .*"color"/);

  for (let brightness = 10; brightness < 30; brightness++) await bench.ask("POST", "/display/controls", { brightness });
  await save({ label: "one" });
  bench.edit(bench.file().replace("one", "two"));
  await expect.poll(() => bench.inForce("a")).toMatchObject({ label: "two" });
  await bench.restartStore();
  const { versions }: ConfigHistoryReply = await bench.ask("GET", "/config/history");
  expect(versions.map(({ author, changed }) => [author, ...changed])).toEqual([
    [null, "plugins.a.label"],
    ["admin", "plugins.a.label"],
    ["admin", "display.hardware.brightness"],
    [null],
  ]);
  expect((await bench.ask("GET", `/config/history/${versions[2]!.id}`)).text).toContain('"brightness": 29');

  bench.edit("{ broken");
  expect(await bench.refusal("POST", "/display/controls", { power: false })).toMatch(/^409 SETTINGS_BROKEN/);
  expect((await bench.ask("GET", "/config/raw/main")).text).toBe("{ broken");
  await bench.ask("POST", `/config/history/${versions[3]!.id}/restore`);
  expect(bench.file()).toBe(FILE);
});
