import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { create, extract } from "tar";
import { expect, test } from "vitest";
import { RecordClient } from "@glowsign/rpc";
import { ApiBench } from "@glowsign/testing/api-bench";
import { fakeDisk } from "@glowsign/testing/fake-disk";
import { glowsign } from "@glowsign/testing/glowsign-process";
import { archiveOf, filesUnder, lamp, operate } from "@glowsign/testing/installs";
import { valueOf } from "@glowsign/testing/services";
import { StoreBench } from "@glowsign/testing/store-bench";
import { type Files, tempFolder, writeFiles } from "@glowsign/testing/temp-folder";
import { BLUE, fill, RED, testPlugin } from "@glowsign/testing/test-plugins";
import { TEST_TOKEN } from "@glowsign/testing/test-sign";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
const KEY_SETTING = { key: { type: "string", "x-secret": true } };
const LOCK = testPlugin(
  "lock",
  "{ render: () => null, fields: ({ config }) => ({ length: config.key?.length ?? 0 }) }",
  { settings: KEY_SETTING },
);

const dataDirOf = (sign: ApiBench) => sign.playing.services.environment.dataDir;
const exported = async (sign: Pick<ApiBench, "call">, query = "") =>
  (await sign.call("GET", `/backup/export${query}`)).bytes;
const fieldOf = async (sign: ApiBench, name: string) =>
  (await sign.data("GET", "/info")).fields.find((field: { name: string }) => field.name === name)?.value;

/** The backup with some of its files replaced or added, packed again by another archiver. */
function altered(backup: Buffer, files: Files): Buffer {
  const folder = tempFolder({ "given.tgz": backup, "files/.keep": "" });
  const [cwd, file] = [join(folder, "files"), join(folder, "made.tgz")];
  const paths: string[] = [];
  extract({ file: join(folder, "given.tgz"), cwd, sync: true, onReadEntry: ({ path }) => paths.push(path) });
  writeFiles(cwd, files);
  create({ file, cwd, sync: true, gzip: true, preservePaths: true }, [...new Set([...paths, ...Object.keys(files)])]);
  return readFileSync(file);
}

test("a new card gets the plugins, their storage, the files, the secrets and the accounts", async () => {
  const old = await StoreBench.start({ plugins: { lamp: { key: "typed-by-hand" } } });
  const hooks = `update: ({ storage }) => storage.get("note"), fields: ({ config, data }) => ({ color: config.key + " " + data })`;
  const plugin = {
    ...lamp("1.0.0", RED, { settings: KEY_SETTING }),
    "index.ts": testPlugin("lamp", `{ render: () => null, ${hooks} }`)["lamp/index.ts"],
  };
  valueOf(
    await new RecordClient(old.services.connections).putRecord({
      collection: "plugin/lamp/lamp",
      key: "note",
      json: '"kept"',
    }),
  );
  expect(await operate(old, "upload", await archiveOf(plugin))).toBe("completed");
  const longName = `${"é".repeat(90)}.png`;
  const picture = randomBytes(300_000);
  writeFiles(old.dataDir, { [`uploads/${longName}`]: picture, "fonts/LICENSE.txt": "" });
  await old.post("/plugins/presets", { plugin_id: "lamp", name: "Evening" });
  await old.post("/auth/accounts", { name: "ada", password: "a long enough password", role: "admin" });
  const backup = await exported(old, "?secrets=true");

  const sign = await ApiBench.start({ plugins: { red: fill(RED) } });
  const contents = { secrets: true, instances: ["lamp"], plugins: ["lamp"], fonts: 0, uploads: 1 };
  expect(await sign.data("POST", "/backup/validate", backup)).toMatchObject(contents);
  expect(await sign.data("GET", "/uploads")).toEqual({ uploads: [] });
  expect(await sign.data("POST", "/backup/restore", backup)).toMatchObject({ ...contents, missing_secrets: [] });

  await expect.poll(() => fieldOf(sign, "lamp_color")).toBe("typed-by-hand kept");
  expect(readFileSync(join(dataDirOf(sign), "uploads", longName)).equals(picture)).toBe(true);
  expect(readdirSync(join(dataDirOf(sign), "fonts"))).toEqual(["LICENSE.txt"]);
  expect((await sign.data("GET", "/plugins/presets?plugin_id=lamp")).presets).toMatchObject([{ name: "Evening" }]);
  await sign.data("POST", "/auth/session", { name: "ada", password: "a long enough password" });
  expect(statSync(join(dataDirOf(sign), "store", "accounts.json")).mode & 0o777).toBe(0o600);
  expect(readdirSync(join(dataDirOf(sign), "store", "restores"))).toEqual([]);
});

test("without secrets, a backup holds none, and restoring it keeps the sign's own", async () => {
  const sign = await ApiBench.start(
    { plugins: { lock: { key: "typed-by-hand" }, gone: { plugin: "lock", key: "lost-for-good" } } },
    LOCK,
  );
  await sign.data("PUT", "/pages/tea", { text: "Tea" });
  const viewer = await sign.viewerToken();
  const backup = await exported(sign);
  expect(gunzipSync(backup).toString()).not.toMatch(/typed-by-hand|lost-for-good|onlooker/);

  await sign.data("POST", "/plugins/config", { plugin_id: "lock", config: { key: "newer", display_duration: 3 } });
  await sign.data("DELETE", "/plugins/instances/gone");
  await sign.data("DELETE", "/pages/tea");
  await sign.data("PUT", "/pages/coffee", { text: "Coffee" });
  await sign.data("PUT", "/uploads/later.svg", SVG);
  expect((await sign.data("POST", "/backup/restore", backup)).missing_secrets).toEqual(["plugins.gone.key"]);

  await expect.poll(() => fieldOf(sign, "gone_length")).toBe(0);
  expect(await fieldOf(sign, "lock_length")).toBe("newer".length);
  expect(await sign.data("GET", "/plugins/config?plugin_id=lock")).not.toHaveProperty("display_duration");
  await expect.poll(async () => (await sign.data("GET", "/pages")).pages).toMatchObject([{ name: "tea" }]);
  expect(await sign.data("GET", "/uploads")).toEqual({ uploads: [] });
  expect((await sign.call("GET", "/backup/export", undefined, viewer)).json.reason).toBe("ROLE_TOO_LOW");
});

test("a bad file changes nothing, and a restore that is cut off is finished at the next start", async () => {
  const sign = await ApiBench.start({ plugins: { blue: fill(BLUE) } });
  const { playing } = sign;
  await sign.data("PUT", "/uploads/first.svg", SVG);
  const backup = await exported(sign);
  await sign.data("DELETE", "/uploads/first.svg");
  await sign.data("PUT", "/uploads/second.svg", SVG);
  playing.edit({ plugins: { red: fill(RED) } });
  await playing.shows("ROTATION red");

  const state = () => [
    readFileSync(join(dataDirOf(sign), "config.json")),
    filesUnder(join(dataDirOf(sign), "uploads")),
  ];
  const before = state();
  const refusal = async (file: Uint8Array) => (await sign.call("POST", "/backup/restore", file)).json.reason;
  const flipped = Buffer.from(backup).fill(~backup.at(-6)!, backup.length - 6, backup.length - 5);
  expect(await refusal(new Uint8Array())).toBe("BACKUP_DAMAGED");
  expect(await refusal(Buffer.alloc(3_000_000, "A letter. "))).toBe("NOT_A_BACKUP");
  expect(await refusal(await archiveOf(lamp("1.0.0", RED)))).toBe("NOT_A_BACKUP");
  expect(await refusal(backup.subarray(0, -1))).toBe("BACKUP_DAMAGED");
  expect(await refusal(flipped)).toBe("BACKUP_DAMAGED");
  expect(await refusal(gzipSync(gunzipSync(backup).subarray(0, -1024)))).toBe("BACKUP_DAMAGED");
  expect(await refusal(altered(backup, { "glowsign-backup.json": { format_version: 2, glowsign: "9.0.0" } }))).toBe(
    "BACKUP_TOO_NEW",
  );
  const unusable = [
    { "config.json": { timezone: "Atlantis" } },
    { "store/presets.json": { format_version: 2 } },
    { "store/owner-token": "a-token-from-elsewhere" },
    { "uploads/../escaped.svg": SVG },
  ];
  for (const files of unusable)
    expect(await refusal(altered(backup, files)), Object.keys(files)[0]).toBe("BACKUP_UNUSABLE");
  const disk = fakeDisk();
  for (const fullAt of [/restores/, /restore\.json/]) {
    disk.fullAt = fullAt;
    expect(await refusal(backup)).toBe("DISK_FULL");
  }
  expect(state()).toEqual(before);
  expect(filesUnder(join(dataDirOf(sign), "store", "restores")).size).toBe(0);

  disk.fullAt = /config\.json/;
  expect(await refusal(backup)).toBe("RESTORE_UNFINISHED");
  disk.fullAt = undefined;
  await playing.stop("store");
  await playing.run("store");
  await playing.shows("ROTATION blue");
  expect(readdirSync(join(dataDirOf(sign), "uploads"))).toEqual(["first.svg"]);
});

test("the commands work on a running sign, and on a folder with none", async () => {
  const sign = await ApiBench.start({ plugins: { lock: { key: "typed-by-hand" } } }, LOCK);
  const [folder, card] = [tempFolder(), join(tempFolder(), "new")];
  const running = { GLOWSIGN_URL: sign.url, GLOWSIGN_TOKEN: TEST_TOKEN };
  const run = async (args: string[], variables = {}) => {
    const { code, stdout, stderr } = await glowsign(args, variables, folder);
    expect(code, stderr).toBe(0);
    return stdout;
  };
  await run(["backup", "first.backup", "--secrets"], running);
  expect(statSync(join(folder, "first.backup")).mode & 0o777).toBe(0o600);
  expect(await run(["restore", "first.backup", "--data-dir", card])).toContain("1 instance,");
  expect(readFileSync(join(card, "store", "secrets.json"), "utf8")).toContain("typed-by-hand");

  writeFiles(card, { "uploads/added.svg": SVG });
  const { file } = JSON.parse(await run(["backup", "--json", "--data-dir", card]));
  expect(JSON.parse(await run(["restore", file, "--json"], running))).toMatchObject({
    uploads: 1,
    missing_secrets: [],
  });
  expect(await fieldOf(sign, "lock_length")).toBe("typed-by-hand".length);
});
