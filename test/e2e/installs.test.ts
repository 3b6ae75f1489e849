import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { packagePath } from "@glowsign/files";
import { RecordClient } from "@glowsign/rpc";
import { fakeDisk } from "@glowsign/testing/fake-disk";
import { GitHost } from "@glowsign/testing/git-host";
import { archiveOf, begin, filesUnder, inFolder, lamp, operate, reached, versionOf } from "@glowsign/testing/installs";
import { mockHttp } from "@glowsign/testing/mock-http";
import { valueOf } from "@glowsign/testing/services";
import { StoreBench } from "@glowsign/testing/store-bench";
import { type Files, tempFolder, writeFiles } from "@glowsign/testing/temp-folder";
import { BLUE, GREEN, RED, TEST_PLUGINS } from "@glowsign/testing/test-plugins";
import { webSite } from "@glowsign/testing/web-site";

const LAMP = { plugins: { lamp: {} } };
const BROKEN = { top: 'throw new Error("cannot load");' };

/** A sign that runs version 1.0.0 of the lamp, in red. */
async function withLamp(settings: object = LAMP, plugins?: Files) {
  const site = await webSite();
  const sign = await StoreBench.start({ ...settings }, plugins);
  expect(await operate(sign, "install-from-url", await site.publish(lamp("1.0.0", RED)))).toBe("completed");
  await sign.shows(RED);
  return { site, sign };
}

const leftovers = (sign: StoreBench) => [...filesUnder(sign.installs).keys()].filter((path) => path.includes("/"));

describe("a source", () => {
  test("may be a private repository, whose newest release is taken, and whose tags may not move", async () => {
    const host = await GitHost.open();
    const login = `Basic ${btoa("x-access-token:a-private-token")}`;
    host.intercept = ({ headers }) => (headers.authorization === login ? undefined : 401);
    const release = (version: string, color: string) =>
      host.commit(inFolder("all/lamp", lamp(version, color)), `lamp-v${version}`);
    release("1.10.0", RED);
    release("1.9.0", BLUE);
    release("2.0.0-beta.1", BLUE);
    const sign = await StoreBench.start(LAMP);
    const source = { repo_url: host.url, plugin_path: "all/lamp" };

    expect(await operate(sign, "install-from-url", source)).toBe("SOURCE_REFUSED");
    expect(await operate(sign, "install-from-url", { ...source, token: "a-private-token" })).toBe("completed");
    await sign.shows(RED);
    expect((await sign.get("/plugins/updates")).plugins).toMatchObject([
      { version: "1.10.0", commit: host.git("rev-parse", "lamp-v1.10.0^{}") },
    ]);
    release("1.10.0", BLUE);
    expect(await operate(sign, "update")).toBe("TAG_MOVED");

    const withToken = () =>
      [...filesUnder(sign.installs)].filter(([, bytes]) => bytes.includes("a-private-token")).map(([path]) => path);
    await expect.poll(withToken).toEqual(["credentials.json", "credentials.json.spare"]);
    for (const path of withToken()) expect(statSync(join(sign.installs, path)).mode & 0o777).toBe(0o600);
    expect(JSON.stringify(sign.services.logLines)).not.toContain("a-private-token");
    expect(await operate(sign, "uninstall")).toBe("completed");
    await expect.poll(withToken).toEqual([]);
  });

  test("may be a registry of a repository's tags, which holds each to its commit", async () => {
    const [host, site, sign] = [await GitHost.open(), await webSite(), await StoreBench.start(LAMP)];
    host.commit(inFolder("lamp", lamp("1.0.0", RED)), "lamp-v1.0.0");
    host.commit(inFolder("lamp", lamp("1.1.0", GREEN)), "lamp-v1.1.0");
    const made = await sign.cli(
      "plugin",
      "registry",
      "make",
      host.folder,
      "--out",
      site.folder,
      "--repository",
      host.url,
    );
    expect(made.code).toBe(0);
    await sign.post("/plugins/registries", { url: `${site.url}/plugins.json` });

    expect(await operate(sign, "install", { plugin_id: "lamp", version: "1.0.0" })).toBe("completed");
    await sign.shows(RED);
    host.commit(inFolder("lamp", lamp("1.1.0", BLUE)), "lamp-v1.1.0");
    expect(await operate(sign, "update")).toBe("TAG_MOVED");
  });

  test("may be a registry of packages, from which a library and its npm dependency come first", async () => {
    const tarball = await archiveOf({
      "package.json": { name: "hue", scripts: { install: "exit 1" } },
      "index.js": `export const hue = "${GREEN}";`,
    });
    const integrity = `sha512-${createHash("sha512").update(tarball).digest("base64")}`;
    const paint = { id: "paint", name: "Paint", version: "1.0.0", kind: "library" };
    const manifest = { requires: { paint: "^1" }, tags: ["glow"] };
    const authors = tempFolder({
      "paint/manifest.json": paint,
      "paint/index.ts": 'export { hue } from "hue";',
      "paint/package-lock.json": { packages: { "node_modules/hue": { version: "3.0.0", integrity } } },
      ...inFolder("lamp", lamp("1.0.0", "hue", { top: 'import { hue } from "glowsign/plugins/paint";', manifest })),
    });
    const site = await webSite();
    const sign = await StoreBench.start({ ...LAMP, plugin_store: { npm_registry: `${site.url}/npm` } });
    expect((await sign.cli("plugin", "registry", "make", authors, "--out", site.folder)).code).toBe(0);
    expect((await sign.post("/plugins/registries", { url: `${site.url}/` })).plugin_count).toBe(2);
    expect((await sign.get("/plugins/store/list?tag=GLOW")).plugins).toMatchObject([
      { id: "lamp", latest_version: "1.0.0", permissions: ["plugin:paint"] },
    ]);

    writeFiles(site.folder, { "npm/hue/-/hue-3.0.0.tgz": "not what was locked" });
    expect((await reached(sign, await begin(sign, "install"))).error?.message).toContain(
      "does not match the lock file",
    );
    writeFiles(site.folder, { "npm/hue/-/hue-3.0.0.tgz": tarball });

    const broken = await site.publish(lamp("1.0.0", RED, { ...BROKEN, manifest }));
    expect(await operate(sign, "install-from-url", broken)).toBe("PLUGIN_THREW");
    expect((await sign.get("/plugins/updates")).plugins).toEqual([]);

    const { message } = await reached(sign, await begin(sign, "install"));
    expect(message).toBe('Installed "paint" 1.0.0. Installed "lamp" 1.0.0.');
    await sign.shows(GREEN);
    expect(await operate(sign, "uninstall", { plugin_id: "paint" })).toBe("PLUGIN_NEEDED");

    const other = await site.publish({
      "manifest.json": { ...paint, version: "1.1.0" },
      "index.ts": "export const other = 1;",
    });
    expect(await operate(sign, "install-from-url", other)).toBe("OTHER_SOURCE");
    expect(await operate(sign, "install-from-url", { ...other, replace: true })).toBe("BREAKS_DEPENDENT");
  });

  test("give previews by way of the sign, but only PNGs on the registry's own site", async () => {
    const [site, elsewhere, sign] = [await webSite(), await mockHttp(() => ({})), await StoreBench.start({})];
    const png = readFileSync(packagePath("plugins", "clock", "preview.png"));
    const pictures = { own: "own.png", drawn: "drawn.svg", foreign: `${elsewhere.url}/foreign.png` };
    const versions = [{ version: "1.0.0", package: "lamp.tgz", content_hash: "0".repeat(64) }];
    const plugins = Object.entries(pictures).map(([id, picture]) => ({
      id,
      name: id,
      screenshots: [picture],
      versions,
    }));
    writeFiles(site.folder, { "plugins.json": { plugins }, "own.png": png, "drawn.svg": "<svg/>" });
    const registry = `${site.url}/plugins.json`;
    await sign.post("/plugins/registries", { url: registry });
    const preview = (id: string) =>
      sign.call("GET", `/plugins/store/preview.png?${new URLSearchParams({ plugin_id: id, registry }).toString()}`);

    expect((await preview("own")).bytes.equals(png)).toBe(true);
    for (const id of ["drawn", "foreign", "unlisted"]) expect((await preview(id)).json.reason, id).toBe("NO_PREVIEW");
    expect(elsewhere.requests).toEqual([]);
  });

  test("may be the bundled plugins or an upload, but neither Python nor a local path", async () => {
    const { site, sign } = await withLamp();
    const [clock] = (await sign.get("/plugins/store/list?query=clock")).plugins;
    expect(clock).toMatchObject({ id: "clock", registry: null });
    const preview = await sign.call("GET", clock.screenshots[0].replace(/^.*(?=\/plugins\/)/, ""));
    expect(preview.headers.get("content-type")).toBe("image/png");
    expect(preview.bytes.equals(readFileSync(packagePath("plugins", "clock", "preview.png")))).toBe(true);
    expect((await sign.call("GET", "/plugins/store/preview.png?plugin_id=lamp")).json.reason).toBe("NO_PREVIEW");

    const python = await site.publish({ "manifest.json": { id: "clock-simple", entry_point: "manager.py" } });
    const { error } = await reached(sign, await begin(sign, "install-from-url", python));
    expect(error?.message).toContain('Its counterpart is "clock"');
    const local = await sign.call("POST", "/plugins/install-from-url", { repo_url: `file://${site.folder}` });
    expect(local.json.reason).toBe("TRANSPORT_REFUSED");

    // Larger than any other request's body may be.
    const noise = createHash("shake256", { outputLength: 1_300_000 }).digest("hex");
    await site.publish({ ...lamp("0.1.0", BLUE), "noise.txt": noise });
    expect((await sign.cli("plugin", "install", join(site.folder, "lamp.tgz"), "--replace")).code).toBe(0);
    await sign.shows(BLUE);
  });
});

describe("an update", () => {
  test("keeps the settings, is refused if it cannot run with them, and can be rolled back", async () => {
    const [site, sign] = [await webSite(), await StoreBench.start({ plugins: { lamp: { old: "dropped later" } } })];
    const first = await site.publish(lamp("1.0.0", RED, { settings: { old: { type: "string" } } }));
    expect(await operate(sign, "install-from-url", first)).toBe("completed");
    await site.publish(lamp("1.1.0", "config.tint", { settings: { tint: { type: "string", default: GREEN } } }));
    expect(await operate(sign, "update")).toBe("completed");
    await sign.shows(GREEN);

    await site.publish(lamp("1.2.0", BLUE, BROKEN));
    const refused = await sign.cli("plugin", "update", "lamp");
    expect([refused.code, refused.stderr]).toEqual([1, expect.stringContaining("cannot load")]);
    await site.publish(lamp("1.3.0", BLUE, { settings: { old: { type: "number" } } }));
    expect(await operate(sign, "update")).toBe("SETTINGS_REFUSED");
    await sign.shows(GREEN);

    expect(await operate(sign, "rollback")).toBe("completed");
    await sign.shows(RED);
  });

  test("waits for consent if it asks for more, even when a script calls it an install", async () => {
    const { site, sign } = await withLamp(LAMP, TEST_PLUGINS);
    const manifest = { permissions: { system: true }, requires: { fill: "*" } };
    const { repo_url } = await site.publish(lamp("1.1.0", GREEN, { manifest }));
    const waiting = await begin(sign, "update");
    expect(await reached(sign, waiting, "consent")).toMatchObject({
      status: "pending",
      asks: [{ permission: "system" }, { permission: "plugin:fill" }],
    });
    const scripted = await sign.cli("plugin", "install", repo_url);
    expect([scripted.code, scripted.stderr]).toEqual([1, expect.stringContaining('use the plugin "fill"')]);
    expect(await versionOf(sign)).toBe("1.0.0");

    const { operations } = await sign.get("/plugins/operation/history");
    await sign.post(`/plugins/operation/${operations[0].id}/cancel`);
    expect((await sign.cli("plugin", "update", "lamp", "--yes")).stdout).toBe('Updated "lamp" from 1.0.0 to 1.1.0.\n');
    expect((await reached(sign, waiting)).status).toBe("completed");
    await sign.shows(GREEN);
  });

  test("leaves the old version running wherever it finds the disk full", async () => {
    const { site, sign } = await withLamp();
    const disk = fakeDisk();
    const before = readdirSync(join(sign.installs, "packages")).map((name) => `packages/${name}`);
    await site.publish(lamp("1.1.0", GREEN));

    disk.fullAt = /operations\.json/;
    expect((await sign.call("POST", "/plugins/update", { plugin_id: "lamp" })).json.reason).toBe("DISK_FULL");
    for (const place of [/installs\/staging/, /installs\/packages/, /runner\/packages/, /installed\.json/]) {
      disk.fullAt = place;
      expect([place, await operate(sign, "update"), await versionOf(sign)]).toEqual([place, "DISK_FULL", "1.0.0"]);
      await sign.shows(RED);
      await expect.poll(() => leftovers(sign)).toEqual(before);
    }
    disk.fullAt = undefined;
    expect(await operate(sign, "update")).toBe("completed");
    await sign.shows(GREEN);
  });

  test("that is automatic is rolled back for its own fault and not for an outage, and is not tried again", async () => {
    const service = await mockHttp(() => ({ status: 503 }));
    const plugins = { away: { plugin: "lamp", url: service.url }, lamp: {} };
    const { site, sign } = await withLamp({ plugins, plugin_store: { auto_update: true, check_interval: 1 } });
    await sign.shows(RED, "away");

    // The first instance meets the outage, and the second the fault.
    const hooks = `update: ({ config: { url }, http, log }) =>
      url && sdk.gather([{ name: "Tides", work: http.json(url) }], log)`;
    const settings = { url: { type: "string", format: "uri" } };
    await site.publish(lamp("1.1.0", "config.url ? '#ffffff' : config.no.such", { hooks, settings }));
    const history = async () =>
      (await sign.get("/plugins/operation/history")).operations.map(
        (each: Record<string, string>) => `${each.kind} ${each.status}`,
      );
    await expect
      .poll(history, { timeout: 60_000, interval: 200 })
      .toEqual(["rollback completed", "update completed", "install completed"]);
    await sign.shows(RED);
    expect(service.requests).not.toEqual([]);
    expect(sign.services.logLines.filter(({ version }) => version === "1.1.0")).toMatchObject([
      { message: expect.stringContaining("TypeError") },
    ]);

    const checkedAt = async () => (await sign.get("/plugins/updates")).checked_at;
    await expect.poll(checkedAt, { interval: 200 }).not.toBe(await checkedAt());
    await site.publish(lamp("1.2.0", GREEN));
    await sign.shows(GREEN);
    expect(await history()).toHaveLength(4);
  });
});

test("an uninstall keeps the settings and what was stored, unless it is to purge them", async () => {
  const { site, sign } = await withLamp(LAMP, TEST_PLUGINS);
  const records = new RecordClient(sign.services.connections);
  const stored = async () => valueOf(await records.listRecords({ collection: "plugin/lamp/lamp" })).records;
  const config = () => readFileSync(join(sign.dataDir, "config.json"), "utf8");
  const written = '{\n  "plugins": {\n    "fill": {}, // mine\n    "lamp": {}\n  }\n}';
  writeFiles(sign.dataDir, { "config.json": written });
  const source = await site.publish(lamp("1.1.0", GREEN, { hooks: 'update: ({ storage }) => storage.set("k", 1)' }));
  expect(await operate(sign, "update")).toBe("completed");
  await expect.poll(stored).toHaveLength(1);

  expect(await operate(sign, "uninstall")).toBe("completed");
  expect([await versionOf(sign), config(), (await stored()).length]).toEqual([undefined, written, 1]);
  expect(await operate(sign, "install-from-url", source)).toBe("completed");
  await sign.shows(GREEN);

  for (const collection of ["plugin/removed/lamp", "plugin/lamp/fill"])
    valueOf(await records.putRecord({ collection, key: "k", json: "1" }));
  expect(await operate(sign, "uninstall", { plugin_id: "lamp", preserve_config: false })).toBe("completed");
  expect([config(), await stored()]).toEqual(['{\n  "plugins": {\n    "fill": {} // mine\n  }\n}', []]);
  expect(readdirSync(join(sign.dataDir, "store", "records"))).toEqual([expect.stringContaining("plugin_lamp_fill")]);
  await expect.poll(() => leftovers(sign)).toEqual([]);
});

describe("the queue", () => {
  test("lets a request be joined, cancelled and retried, and outlives Redis", async () => {
    const body = await archiveOf(lamp("1.0.0", RED));
    let answer = (): Promise<object> | object => new Promise(() => undefined);
    const { url } = await mockHttp(() => answer());
    const sign = await StoreBench.start(LAMP);
    const install = () => begin(sign, "install-from-url", { repo_url: `${url}/lamp.tgz` });

    const first = await install();
    await reached(sign, first, "fetching");
    expect(await install()).toBe(first);
    expect((await sign.post(`/plugins/operation/${first}/cancel`)).status).toBe("cancelled");

    answer = () => ({ status: 503 });
    const second = await install();
    expect((await reached(sign, second, "retrying")).error?.reason).toBe("SOURCE_UNREACHABLE");
    answer = () => ({ body });
    const redis = new Redis(sign.redisSocket, { retryStrategy: () => null });
    onTestFinished(() => redis.disconnect());
    await redis.shutdown("NOSAVE").catch(() => undefined);
    expect((await reached(sign, second)).status).toBe("completed");
    await sign.shows(RED);
  });

  test("refuses an install with the remedy when no Redis is to be had, and does not wait for one to be fetched", async () => {
    const programs = tempFolder();
    vi.stubEnv("PATH", programs);
    const sign = await StoreBench.start({ plugins: { fill: {} } }, TEST_PLUGINS);
    const remedy = { reason: "REDIS_MISSING", hint: expect.stringContaining("apt install redis-server") };
    expect(await sign.call("POST", "/plugins/install", { plugin_id: "lamp" })).toMatchObject({
      status: 503,
      json: remedy,
    });
    await sign.shows(RED, "fill");

    // An apt whose download fails, but not before the test lets it.
    const scripts = {
      "apt-cache": "#!/bin/sh\necho redis-server",
      "apt-get": `#!/bin/sh\nuntil [ -e "${programs}/go" ]; do /bin/sleep 0.05; done\nexit 100`,
    };
    writeFiles(programs, scripts);
    for (const name of Object.keys(scripts)) chmodSync(join(programs, name), 0o755);
    const id = await begin(sign, "install");
    expect(await sign.get(`/plugins/operation/${id}`)).toMatchObject({ status: "pending", step: "queued" });
    writeFiles(programs, { go: "" });
    expect(await reached(sign, id)).toMatchObject({ status: "failed", error: remedy });
  });
});
