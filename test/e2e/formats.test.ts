// The fixtures were written by the release that brought their format in. They are never edited or made again.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FOLDER_FORMAT_VERSION, packagePath } from "@glowsign/files";
import { glowsign } from "@glowsign/testing/glowsign-process";
import { filesUnder, operate, versionOf } from "@glowsign/testing/installs";
import { tempFolder, writeFiles } from "@glowsign/testing/temp-folder";
import { callApi, TestSign } from "@glowsign/testing/test-sign";

const FORMATS = Array.from({ length: FOLDER_FORMAT_VERSION }, (_, index) => `format-${index + 1}`);
const ADA = { name: "ada", password: "a made-up password" };
const KIOSK_TOKEN = "glowsign_QorSEtO9hboWRS7NyofY1Q-uJx41eNr8h8wdWfJ_CyI";

const fixture = (format: string, name: string) => packagePath("test", "fixtures", format, name);

function copyOf(format: string, name: string): string {
  const folder = tempFolder();
  cpSync(fixture(format, name), folder, { recursive: true });
  return folder;
}

/** All that both the folder and the backup hold. */
async function expectTheHallSign(sign: TestSign): Promise<void> {
  await sign.running("lamp");
  await expect.poll(() => sign.get("/display/status")).toMatchObject({ mode: "lamp", width: 32, height: 16 });
  expect(await sign.get("/config/status")).toMatchObject({ error: null, warnings: [] });
  // The first comes from the plugin's storage, and the second from its secret.
  await expect.poll(async () => (await sign.get("/info")).fields).toMatchObject([{ value: "Blåbær" }, { value: 13 }]);
  await expect.poll(async () => (await sign.get("/pages")).pages).toMatchObject([{ name: "tea", text: "Tea" }]);
  await expect.poll(async () => (await sign.get("/display/timed")).requests).toMatchObject([{ cron: "0 7 * * 1" }]);
  expect((await sign.get("/plugins/presets?plugin_id=lamp")).presets).toMatchObject([{ name: "Evening" }]);
  expect((await sign.get("/uploads")).uploads).toMatchObject([{ name: "dot.svg" }]);
  expect((await sign.get("/fonts/catalog")).fonts[0]).toMatchObject({ name: "slash", error: null });
  expect((await callApi(sign.url, "POST", "/auth/session", ADA, {})).status).toBe(200);
  const asKiosk = { authorization: `Bearer ${KIOSK_TOKEN}` };
  expect((await callApi(sign.url, "GET", "/display/status", undefined, asKiosk)).status).toBe(200);
  expect(await versionOf(sign)).toBe("1.1.0");
}

test.each(FORMATS)("a sign opens all of a folder in %s", async (format) => {
  const sign = await TestSign.open(copyOf(format, "sign"));
  await expectTheHallSign(sign);
  expect((await sign.get("/config/history")).versions).toMatchObject([{ id: "3" }, { id: "2" }, { id: "1" }]);
  expect((await sign.get("/plugins/operation/history")).operations).toHaveLength(2);
  expect([await operate(sign, "rollback"), await versionOf(sign)]).toEqual(["completed", "1.0.0"]);
  expect(sign.process.stderr.split("\n").filter((line) => /"level":"(warn|error)"/.test(line))).toEqual([]);
});

test.each(FORMATS)("a new card is restored from a backup in %s", async (format) => {
  const dataDir = tempFolder();
  const { code, stderr } = await glowsign(["restore", fixture(format, "sign.backup"), "--data-dir", dataDir]);
  expect(code, stderr).toBe(0);
  expect(JSON.parse(readFileSync(join(dataDir, "format.json"), "utf8")).format_version).toBe(FOLDER_FORMAT_VERSION);
  await expectTheHallSign(await TestSign.open(dataDir));
});

test.each([
  ["up", "sign", ["--port", "0", "--grpc-port", "0"]],
  ["serve store", "sign", []],
  ["restore", "sign", [fixture("format-1", "sign.backup")]],
])("`%s` refuses a folder from a newer release, and leaves it untouched", async (command, name, rest) => {
  const dataDir = writeFiles(copyOf("format-1", name), {
    "format.json": { format_version: FOLDER_FORMAT_VERSION + 1 },
  });
  const contents = () => [readdirSync(dataDir, { recursive: true }), filesUnder(dataDir)];
  const before = contents();
  const variables = { GLOWSIGN_DATA_DIR: dataDir, REDIS_URL: undefined };
  const { code, stderr } = await glowsign([...command.split(" "), ...rest], variables);
  expect([code, stderr]).toEqual([1, expect.stringContaining("from a newer release of Glowsign")]);
  expect(contents()).toEqual(before);
});
