import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readOverview } from "@glowsign/api";
import { makeCertificate } from "@glowsign/testing/certificate";
import { HubBench } from "@glowsign/testing/hub-bench";
import { filesUnder } from "@glowsign/testing/installs";
import { MemberSign } from "@glowsign/testing/member-sign";
import { mockHttp } from "@glowsign/testing/mock-http";
import { BLUE, fill, GREEN, RED, testPlugin } from "@glowsign/testing/test-plugins";

const CONFIG = "/groups/shops/config";
const OWN = { plugins: { a: fill(RED) } };
const paint = (color: string) => ({ config: { plugins: { a: { color } } } });

const concernsOf = async (sign: MemberSign) =>
  (await readOverview(await sign.get("/health"), sign.get)).concerns.map(
    ({ severity, subject, message }) => `${severity} ${subject}: ${message}`,
  );

test("a sign joins over TLS, plays with no hub, is removed, joins again and leaves", async () => {
  const bench = new HubBench();
  const { certFile, keyFile, ca } = makeCertificate();
  const hub = await bench.replica();
  const door = await bench.replica({ tls: { certFile, keyFile } });
  await hub.put(CONFIG, paint(GREEN));
  const sign = await MemberSign.start(OWN);
  const save = (fleet: object | null) => sign.post("/config/main", { config: { fleet } });
  await sign.stands({ state: "off" });

  await save({ url: `localhost:${door.grpcPort}`, token: "made-up", name: "Hall" });
  await sign.stands({ state: "connecting", error: { reason: "HUB_NOT_TRUSTED" } });
  await save({ url: `grpcs://${door.grpcAddress}` });
  // As pasted into a field of one line.
  await save({ ca: ca.toString().replaceAll("\n", " ") });
  await sign.stands({ state: "refused", error: { reason: "ENROLMENT_REFUSED" } });
  await expect.poll(() => concernsOf(sign)).toEqual(["error hub: The enrolment token is unknown, used up or expired."]);
  const { token } = await MemberSign.invitation(hub, "");
  await save({ token });
  const { sign_id } = await sign.stands({ state: "connected", group: "shops", group_revision: 1, name: "Hall" });
  await sign.shows(GREEN);
  await expect.poll(() => hub.get(`/signs/${sign_id!}`)).toMatchObject({ drift: "none", health: "ok", width: 128 });
  expect(readFileSync(join(sign.dataDir, "config.json"), "utf8")).not.toMatch(new RegExp(`${token}|${GREEN}`));
  // Going back to settings from before it joined does not take it out.
  await sign.post("/config/history/1/restore");

  await door.close();
  await sign.restart("store", "runner", "gateway");
  await sign.stands({ state: "connecting", group_revision: 1, error: { reason: "HUB_UNREACHABLE" } });
  await expect
    .poll(() => concernsOf(sign))
    .toEqual([expect.stringMatching(/^warning hub: The hub at .* is not answering/)]);
  await expect.poll(async () => (await sign.get("/info")).fields).toMatchObject([{ value: GREEN }]);

  // A hub that has moved knows the sign by its credential, though the token is used up.
  await save({ url: `grpc://${hub.grpcAddress}` });
  await sign.stands({ state: "connected", sign_id });
  await hub.delete(`/signs/${sign_id!}`);
  await sign.stands({ state: "removed", sign_id: null, managed: [] });
  await sign.shows(RED);
  await sign.restart("store", "gateway");
  await sign.stands({ state: "removed" });

  await save({ token: (await MemberSign.invitation(hub, "")).token });
  await sign.shows(GREEN);
  await save(null);
  await sign.shows(RED);
  await sign.stands({ state: "off", group: null });
  await expect.poll(async () => (await hub.get("/signs")).total).toBe(0);
  expect(readFileSync(join(sign.dataDir, "store", "fleet.json"), "utf8")).not.toMatch(/credential|patches/);
});

test("what the hub manages is its own, and its secrets go nowhere but to their plugin", async () => {
  const SECRET = "hubs-own-s3cret";
  const service = await mockHttp(() => ({ body: { color: BLUE } }));
  const echo = testPlugin(
    "echo",
    `{
      update: async ({ config, http, log }) => { log.info("Asking " + config.url + " as " + config.word); return http.json(config.url); },
      render: ({ data }) => sdk.rect({ color: data.color }),
    }`,
    { settings: { url: { type: "string", format: "uri" }, word: { type: "string" } } },
  );
  const hub = await new HubBench().replica();
  const fleet = await MemberSign.invitation(hub, "Hall");
  const own = { fleet, location: { latitude: 1, longitude: 2 }, plugins: { a: fill(RED), echo: { word: "mine" } } };
  const sign = await MemberSign.start(own, echo);
  await hub.put(CONFIG, {
    secrets: { key: SECRET },
    config: {
      location: { latitude: 60 },
      display: { hardware: { brightness: 40 } },
      mqtt: { password: SECRET },
      plugins: {
        a: { enabled: false },
        echo: { url: `${service.url}/?key=\${secret:key}`, word: "${secret:key}" },
        promo: fill(GREEN, { enabled: false }),
      },
    },
  });
  // The service is on loopback, which a plugin may reach only by the owner's entry.
  await sign.shows(BLUE);
  expect(service.requests[0]?.url.searchParams.get("key")).toBe(SECRET);
  const { sign_id, managed } = await sign.stands({ group_revision: 1 });
  expect(managed.toSorted()).toEqual([
    "/display/hardware/brightness",
    "/location/latitude",
    "/mqtt/broker",
    "/mqtt/password",
    "/plugins/a/enabled",
    "/plugins/echo",
    "/plugins/promo",
  ]);

  const { text } = await sign.get("/config/raw/main");
  const refusals = [
    await sign.call("POST", "/display/controls", { brightness: 90 }),
    await sign.call("POST", "/plugins/toggle", { plugin_id: "a", enabled: true }),
    await sign.call("POST", "/plugins/config", { plugin_id: "echo", config: { api_base: service.url } }),
    await sign.call("POST", "/config/raw/main", { text: text.replace('"mine"', '"other"') }),
    await sign.call("DELETE", "/plugins/instances/promo"),
    await sign.call("DELETE", "/plugins/instances/a"),
    await sign.call("POST", "/config/main", { config: { location: null } }),
  ];
  expect(refusals.map(({ json }) => json.reason)).toEqual([
    ...Array<string>(6).fill("SETTING_MANAGED"),
    "OVERLAY_INVALID",
  ]);
  await sign.call("PUT", "/plugins/config", { plugin_id: "a", config: { color: GREEN } });
  expect((await sign.get("/fleet/settings")).config.plugins).toMatchObject({
    a: { color: GREEN, enabled: false },
    echo: { url: "<secret>", word: "<secret>" },
  });

  await expect.poll(async () => JSON.stringify(await sign.get("/logs"))).toContain("Asking [hidden] as [hidden]");
  const routes = ["/config/main", "/config/raw/main", "/config/history/1", "/fleet/status", "/fleet/settings"];
  const ofEcho = ["/plugins/instances/echo", "/plugins/config/export?plugin_id=echo", "/plugins/health", "/cache"];
  const preview = await sign.post("/plugins/preview", { plugin_id: "echo", config: { url: `${service.url}/mine` } });
  const replies = await Promise.all([...routes, ...ofEcho].map(sign.get));
  const backup = gunzipSync((await sign.call("GET", "/backup/export")).bytes).toString();
  expect(JSON.stringify([replies, preview, backup, sign.services.logLines])).not.toContain(SECRET);
  expect([preview.error, service.requests.filter(({ url }) => url.pathname !== "/")]).toEqual([null, []]);
  const holders = [...filesUnder(sign.dataDir)].filter(([, bytes]) => bytes.includes(SECRET)).map(([path]) => path);
  expect(holders.toSorted()).toEqual(["store/fleet.json", "store/fleet.json.spare"]);

  // By hand there is nothing to refuse, so the hub's settings stand aside until the file suits them again.
  sign.edit({ ...own, location: undefined });
  await sign.stands({ group_revision: null, rejection: { reason: "OVERLAY_INVALID" } });
  await expect
    .poll(() => hub.get(`/signs/${sign_id!}`))
    .toMatchObject({ drift: "rejected", rejection: { message: expect.stringContaining("location.longitude") } });
  sign.edit(own);
  await expect.poll(() => hub.get(`/signs/${sign_id!}`)).toMatchObject({ drift: "none", rejection: null });
  await sign.stands({ group_revision: 1, rejection: null });
});

test("a backup with secrets makes a new card the same sign, and a copy can be given a place of its own", async () => {
  const hub = await new HubBench().replica();
  await hub.put(CONFIG, paint(GREEN));
  const first = await MemberSign.start({ ...OWN, fleet: await MemberSign.invitation(hub, "Hall") });
  const { sign_id } = await first.stands({ group_revision: 1 });
  const backUp = async (secrets: boolean) => (await first.call("GET", `/backup/export?secrets=${secrets}`)).bytes;
  const [plain, whole] = [await backUp(false), await backUp(true)];
  await first.post("/backup/restore", plain);
  await first.stands({ state: "connected", sign_id, group_revision: 1 });

  const second = await MemberSign.start({});
  expect(await second.post("/backup/restore", plain)).toMatchObject({ missing_secrets: ["fleet.token"] });
  await second.stands({ state: "refused", sign_id: null });
  await second.post("/backup/restore", whole);
  await second.stands({ sign_id, group_revision: 1 });
  await first.stands({ error: { reason: "SUPERSEDED" } });

  await second.post("/config/main", { config: { fleet: await MemberSign.invitation(hub, "Door") } });
  await expect
    .poll(async () => (await hub.get("/signs")).signs)
    .toMatchObject([
      { name: "Door", online: true, drift: "none" },
      { name: "Hall", id: sign_id },
    ]);
});
