// The fixtures were written by the release that brought their format in. They are never edited or made again.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PASSPHRASE_HEADER } from "@glowsign/api";
import { FOLDER_FORMAT_VERSION, packagePath } from "@glowsign/files";
import { glowsign } from "@glowsign/testing/glowsign-process";
import { HubBench, serveHub } from "@glowsign/testing/hub-bench";
import type { HubClient } from "@glowsign/testing/hub-client";
import { filesUnder, operate, versionOf } from "@glowsign/testing/installs";
import { tempFolder, writeFiles } from "@glowsign/testing/temp-folder";
import { callApi, TestSign } from "@glowsign/testing/test-sign";

const FORMATS = Array.from({ length: FOLDER_FORMAT_VERSION }, (_, index) => `format-${index + 1}`);
const ADA = { name: "ada", password: "a made-up password" };
const KIOSK_TOKEN = "glowsign_QorSEtO9hboWRS7NyofY1Q-uJx41eNr8h8wdWfJ_CyI";
const DASHBOARD_TOKEN = "glowsign_kCWPAw229ouPK5dbO9aiz597fvIl-YQJYjxMJ4idw2g";
const HALL = "cd67dad4f4f91902";

const fixture = (format: string, name: string) => packagePath("test", "fixtures", format, name);

function copyOf(format: string, name: string): string {
  const folder = tempFolder();
  cpSync(fixture(format, name), folder, { recursive: true });
  return folder;
}

/** All that both the folder and the backup hold. */
async function expectTheHallSign(sign: TestSign): Promise<void> {
  await sign.running("lamp");
  // The pushed page may have been ready first, and its turn would have to be waited out.
  await expect.poll(async () => (await sign.call("POST", "/display/show", { mode: "lamp" })).status).toBe(200);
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

/** Likewise for the hub. */
async function expectTheShopsHub(hub: HubClient): Promise<void> {
  expect(await hub.get("/groups/shops/config")).toMatchObject({ revision: 2, secrets: ["broker"] });
  expect((await hub.get("/groups/shops/revisions")).revisions).toMatchObject([{ note: "For the opening" }, {}]);
  expect(await hub.get(`/signs/${HALL}/config`)).toMatchObject({ variables: { place: "Tromsø" } });
  expect((await hub.get("/rollouts")).rollouts).toMatchObject([{ to_revision: 2 }, { to_revision: 1 }]);
  expect((await hub.get("/audit?search=sign.enrol")).entries).toMatchObject([{ target: `sign:${HALL}` }]);
  expect((await hub.call("POST", "/auth/session", ADA)).http).toBe(200);
  expect((await hub.as(DASHBOARD_TOKEN).get("/signs")).signs).toMatchObject([{ id: HALL, name: "Hall" }]);
}

/** The hub has another port than it had then, which to the sign is a hub that has moved. */
async function openInFleet(dataDir: string, hub: HubClient): Promise<TestSign> {
  const settings = readFileSync(join(dataDir, "config.json"), "utf8");
  writeFiles(dataDir, { "config.json": settings.replace(/grpc:\/\/[\d.:]+/, `grpc://${hub.grpcAddress}`) });
  const sign = await TestSign.open(dataDir);
  await expect.poll(() => hub.get(`/signs/${HALL}`)).toMatchObject({ online: true, drift: "none" });
  expect((await sign.get("/plugins/config?plugin_id=welcome")).text).toBe("Velkommen til Hall i Tromsø");
  // It runs what it had kept, so the hub has had nothing to send.
  expect(sign.process.stderr).not.toContain("of the hub's group");
  return sign;
}

test.each(FORMATS)("a sign and its hub open all of their folders in %s", async (format) => {
  const hub = await serveHub(["--data-dir", copyOf(format, "hub")]);
  await expectTheShopsHub(hub);
  const sign = await openInFleet(copyOf(format, "sign"), hub);
  await expectTheHallSign(sign);
  expect((await sign.get("/config/history")).versions.slice(-3)).toMatchObject([{ id: "3" }, { id: "2" }, { id: "1" }]);
  expect((await sign.get("/plugins/operation/history")).operations).toHaveLength(2);
  await sign.post("/config/main", { config: { fleet: null } });
  await expect.poll(() => sign.get("/fleet/status")).toMatchObject({ state: "off" });
  expect([await operate(sign, "rollback"), await versionOf(sign)]).toEqual(["completed", "1.0.0"]);
  expect((sign.process.stderr + hub.process.stderr).match(/.*"level":"(warn|error)".*/g)).toBeNull();
});

test.each(FORMATS)("a new card and a new hub are restored from backups in %s", async (format) => {
  const hub = await new HubBench().replica();
  const headers = { [PASSPHRASE_HEADER]: encodeURIComponent("a made-up passphrase") };
  await hub.fetch("/backup/restore", { method: "POST", headers, body: readFileSync(fixture(format, "hub.backup")) });
  await expectTheShopsHub(hub);

  const dataDir = tempFolder();
  const { code, stderr } = await glowsign(["restore", fixture(format, "sign.backup"), "--data-dir", dataDir]);
  expect(code, stderr).toBe(0);
  expect(JSON.parse(readFileSync(join(dataDir, "format.json"), "utf8")).format_version).toBe(FOLDER_FORMAT_VERSION);
  await expectTheHallSign(await openInFleet(dataDir, hub));
});

test.each([
  ["up", "sign", ["--port", "0", "--grpc-port", "0"]],
  ["fleet serve", "hub", ["--port", "0", "--grpc-port", "0"]],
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
