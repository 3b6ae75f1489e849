import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { type ConfigHistoryReply, secretMask, type SettingsPreviewReply } from "@glowsign/api";
import { ConfigClient } from "@glowsign/rpc";
import { fakeDisk } from "@glowsign/testing/fake-disk";
import { valueOf } from "@glowsign/testing/services";
import { SettingsBench } from "@glowsign/testing/settings-bench";
import { testPlugin } from "@glowsign/testing/test-plugins";

const [HERE, THERE] = ["https://here.example/", "https://there.example/"];
const PLUGINS = testPlugin("lock", `{ render: ({ config }) => sdk.text(config.word ? "open" : "shut") }`, {
  settings: {
    url: { type: "string", format: "uri" },
    word: { type: "string", "x-secret": true },
    label: { type: "string" },
  },
});
const body = (config: object) => ({ plugin_id: "lock", config });

/** All that a client can read, and the log. */
async function everythingSaid(bench: SettingsBench): Promise<string> {
  const { versions }: ConfigHistoryReply = await bench.ask("GET", "/config/history");
  const paths = [
    ...["/config/main", "/config/raw/main", "/config/status", ...versions.map(({ id }) => `/config/history/${id}`)],
    ...["config", "config/export", "presets"].map((route) => `/plugins/${route}?plugin_id=lock`),
  ];
  return JSON.stringify([await Promise.all(paths.map((path) => bench.ask("GET", path))), bench.services.logLines]);
}

it("a secret is kept apart, never comes out, and is never at odds with the file", async () => {
  const bench = await SettingsBench.start({ plugins: { lock: {} } }, PLUGINS);
  await bench.ask("POST", "/plugins/config", body({ word: "hunter1" }));
  await bench.ask("POST", "/config/main", { config: { sync: { key: "hunter2" } } });
  await bench.ask("POST", "/plugins/presets", { ...body({ word: "hunter3" }), name: "typed" });
  await bench.ask("PUT", "/plugins/config", body({ word: "", label: "door" }));
  await bench.ask("POST", "/config/raw/main", await bench.ask("GET", "/config/raw/main"));
  expect(await bench.refusal("POST", "/config/main", { config: { sync: { key: 1234567 } } })).toMatch(
    /^400 .*must be text\.$/,
  );
  expect(bench.file() + (await everythingSaid(bench))).not.toContain("hunter");
  expect(statSync(join(bench.dataDir, "store/secrets.json")).mode & 0o777).toBe(0o600);

  // As if the power went between the two files.
  const disk = fakeDisk();
  disk.fullAt = /\.config\.json/;
  expect(await bench.refusal("POST", "/plugins/config", body({ url: THERE, word: "hunter4" }))).toContain("DISK_FULL");
  delete disk.fullAt;
  await bench.restartStore();
  expect(await bench.inForce("lock")).toEqual({ word: "hunter1", label: "door" });

  await bench.ask("POST", "/plugins/config/reset", { plugin_id: "lock" });
  expect(await bench.inForce("lock")).toEqual({ word: "hunter1" });
  await bench.ask("POST", "/plugins/config", body({ word: null }));
  expect(bench.file("store/secrets.json").match(/hunter\d/g)).toEqual(["hunter2"]);

  const mask = secretMask("0123456789ab");
  const text = JSON.stringify({ plugins: { later: { code: mask }, lock: { word: "hunter6" } } });
  const secretsJson = JSON.stringify({ [mask]: "hunter5" });
  valueOf(await new ConfigClient(bench.services.connections).replaceConfig({ text, secretsJson, author: "backup" }));
  expect([await bench.inForce("later"), await bench.inForce("lock")]).toEqual([
    { code: "hunter5" },
    { word: "hunter6" },
  ]);
  expect((bench.file() + bench.file("store/secrets.json")).match(/hunter\d/g)).toEqual(["hunter5", "hunter6"]);

  rmSync(join(bench.dataDir, "store/secrets.json"));
  await bench.restartStore();
  expect((await bench.ask("GET", "/config/status")).warnings[0]).toMatchObject({ reason: "SECRET_MISSING" });
  expect(await bench.inForce("lock")).toEqual({});
});

it("no route takes a secret to another origin", async () => {
  const bench = await SettingsBench.start({ plugins: { lock: { url: THERE } } }, PLUGINS);
  const [first] = (await bench.ask("GET", "/config/history")).versions;
  await bench.ask("POST", "/plugins/presets", { plugin_id: "lock", name: "there" });
  const settings = await bench.ask("GET", "/plugins/config/export?plugin_id=lock");
  const enter = () => bench.ask("POST", "/plugins/config", body({ url: HERE, word: "hunter1" }));
  await enter();

  const needed = '400 SECRETS_NEEDED: "word" has to be entered again, because "url" now leads to another origin.';
  expect(await bench.refusal("POST", "/plugins/config", body({ url: THERE }))).toBe(needed);
  expect(await bench.refusal("PUT", "/plugins/config", body({ url: THERE, word: "" }))).toBe(needed);
  expect(await bench.refusal("POST", "/config/raw/main", { text: bench.file().replace(HERE, THERE) })).toBe(needed);
  const preview = async (url: string) => {
    const { modes, warnings }: SettingsPreviewReply = await bench.ask("POST", "/plugins/preview", body({ url }));
    return [...modes[0]!.texts, ...warnings.map(({ reason }) => reason)];
  };
  expect([await preview(`${HERE}other`), await preview(THERE)]).toEqual([["open"], ["shut", "SECRETS_NEEDED"]]);

  for (const [path, request] of [
    ["/plugins/presets/apply", { plugin_id: "lock", name: "there" }],
    ["/plugins/config/import", { plugin_id: "lock", settings }],
    [`/config/history/${first.id}/restore`, {}],
  ] as const) {
    await enter();
    expect((await bench.ask("POST", path, request)).dropped_secrets).toEqual(["plugins.lock.word"]);
    expect(await bench.inForce("lock")).toEqual({ url: THERE });
  }
});

it("one that was typed by hand is masked too: with no runner, no plugin, or a mistake in the file", async () => {
  const file = (word: string) =>
    `{ "plugins": {\n "lock": { "word": "${word}", "label": "door" },\n "gone": { "x": "hunter0" } } }`;
  const bench = await SettingsBench.start(file("hunter1"), PLUGINS);
  expect(await everythingSaid(bench)).not.toContain("hunter");

  bench.edit(file("hunter2").replace('"hunter2",', "hunter2"));
  await expect.poll(async () => (await bench.ask("GET", "/config/status")).error).not.toBeNull();
  expect(await everythingSaid(bench)).not.toContain("hunter");
  const { text, revision } = await bench.ask("GET", "/config/raw/main");
  await bench.ask("POST", "/config/raw/main", { text: text.replace(/"word": (<\S+>)/, '"word": "$1",'), revision });
  expect(await bench.inForce("lock")).toEqual({ word: "hunter2", label: "door" });
  expect(bench.file().match(/hunter\d/g)).toEqual(["hunter0"]);

  await bench.runner.close();
  bench.edit(file("hunter3"));
  await bench.restartStore();
  const said = await everythingSaid(bench);
  expect(said).toContain("door");
  expect(said).not.toContain("hunter");
});
