import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { GitHost } from "@glowsign/testing/git-host";
import { HubBench } from "@glowsign/testing/hub-bench";
import { filesUnder, lamp, operate, versionOf } from "@glowsign/testing/installs";
import { loadBalancer, MemberSign } from "@glowsign/testing/member-sign";
import { mockHttp } from "@glowsign/testing/mock-http";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { BLUE, fill, GREEN, RED, testPlugin } from "@glowsign/testing/test-plugins";

const CONFIG = "/groups/shops/config";
const paint = (color: string) => ({ plugins: { a: { color } } });

test("plugin versions and their settings come into force together, or not at all", async () => {
  vi.stubEnv("REDIS_URL", undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
  const git = await GitHost.open();
  const takes = (key: string) => ({
    settings: { [key]: { type: "string" }, size: { type: key === "old" ? "string" : "number" } },
  });
  git.commit(lamp("1.0.0", "config.old", takes("old")), "v1.0.0");
  git.commit(lamp("2.0.0", "config.new", { ...takes("new"), manifest: { permissions: { system: true } } }), "v2.0.0");
  git.intercept = ({ headers }) => (headers.authorization ? undefined : 401);
  const hub = await new HubBench().replica();
  const sign = await MemberSign.start({ fleet: await MemberSign.invitation(hub, "Hall"), plugins: {} });
  const want = (version: string, settings: object) =>
    hub.put(CONFIG, {
      config: { plugins: { lamp: settings } },
      plugin_versions: { lamp: { version, repo_url: git.url, token: "the-sources-token" } },
    });

  await want("1.0.0", { old: GREEN, size: "big" });
  await sign.shows(GREEN);
  await sign.stands({ group_revision: 1, plugins: [{ id: "lamp", version: "1.0.0" }] });
  expect(await operate(sign, "uninstall")).toBe("PLUGIN_MANAGED");

  await want("2.0.0", { new: BLUE, size: "big" });
  const { rejection } = await sign.stands({ group_revision: 1, rejection: { reason: "INVALID_SETTINGS" } });
  expect(rejection?.message).toMatch(/^The instance "lamp": "size" /);
  await expect.poll(() => versionOf(sign)).toBe("1.0.0");
  await sign.shows(GREEN);

  // The new version refuses the old settings and asks for a new permission, and neither holds it up.
  await want("2.0.0", { new: BLUE, size: 3 });
  await sign.shows(BLUE);
  await sign.stands({ group_revision: 3, rejection: null });
  const holders = () => [...filesUnder(sign.dataDir)].filter(([, bytes]) => bytes.includes("the-sources-token"));
  await expect.poll(holders).toEqual([]);

  // The power is cut between a revision's two plugins, and the hub is gone when it comes back.
  const stalled = await mockHttp(() => new Promise(() => undefined));
  await hub.put(CONFIG, {
    config: { plugins: { lamp: { old: RED } } },
    plugin_versions: {
      lamp: { version: "1.0.0", repo_url: git.url, token: "the-sources-token" },
      other: { version: "1.0.0", repo_url: `${stalled.url}/other.tgz` },
    },
  });
  await expect.poll(() => stalled.requests).toHaveLength(1);
  expect(await versionOf(sign)).toBe("1.0.0");
  const card = tempFolder();
  for (const part of ["config.json", "store"]) cpSync(join(sign.dataDir, part), join(card, part), { recursive: true });
  await hub.close();
  const rebooted = await MemberSign.open(card);
  await rebooted.shows(BLUE);
  await rebooted.stands({ group_revision: 3 });
  expect((await rebooted.get("/plugins/operation/history")).operations[0]).toMatchObject({ status: "cancelled" });
});

test("with real signs on two replicas, a bad revision stops at its first wave and a killed replica loses nothing", async () => {
  const bench = new HubBench();
  const [doomed, hub] = await Promise.all([bench.replicaProcess(), bench.replica()]);
  const moody = testPlugin(
    "moody",
    `{ render: ({ config }) => { if (config.color === "${RED}") throw new Error("It cannot draw that."); return sdk.rect({ color: config.color }); } }`,
    { settings: { color: { type: "string" } } },
  );
  const enrol = async (name: string, first: typeof hub | typeof doomed) => {
    const address = await loadBalancer(() => (doomed.process.code === undefined ? first : hub));
    const fleet = await MemberSign.invitation(hub, name, address);
    const sign = await MemberSign.start({ fleet, plugins: { a: { plugin: "moody", color: BLUE } } }, moody);
    return { sign, id: (await sign.stands({ state: "connected", group_revision: 0 })).sign_id! };
  };
  const [canary, other] = [await enrol("canary", doomed), await enrol("other", hub)];
  const begin = async (color: string, soak: number) => {
    const stages = { first_signs: [canary.id], wave_percent: 100, soak };
    return `/rollouts/${(await doomed.put(CONFIG, { config: paint(color), stages })).rollout_id}`;
  };

  // The settings are valid, so only running them shows what is wrong.
  const bad = await begin(RED, 3600);
  await expect
    .poll(() => hub.get(bad))
    .toMatchObject({
      state: "rolled-back",
      wave: 1,
      failures: [{ name: "canary", message: expect.stringContaining("It cannot draw that.") }],
    });
  await expect.poll(() => hub.get(`/signs/${canary.id}`)).toMatchObject({ drift: "none", health: "ok" });
  expect(other.sign.services.logLines.filter(({ message }) => message.startsWith("Revision 1"))).toEqual([]);

  // With its store away the canary cannot apply anything, which holds the rollout in its first wave.
  await canary.sign.stop("store");
  const good = await begin(GREEN, 0);
  await canary.sign.stands({ applying: true });
  await doomed.process.stop("SIGKILL");
  expect(await hub.get(good)).toMatchObject({ state: "running", wave: 1, awaited: 1 });
  const missed = await hub.post(`/signs/${canary.id}/notify`, { text: "Sale", hold: true, wait: 0 });
  await canary.sign.restart("store");
  await expect.poll(() => hub.get(good)).toMatchObject({ state: "completed", applied: 2, wave: 2 });
  await other.sign.shows(GREEN);
  await expect.poll(() => hub.get(`/commands/${missed.id}`)).toMatchObject({ done: 1 });
  expect((await canary.sign.get("/display/history")).entries).toMatchObject([{ requester: "admin (hub)" }]);
});

test("a sign answers commands, and gives its picture, its log and its hours", async () => {
  const hub = await new HubBench().replica();
  const sign = await MemberSign.start({ fleet: await MemberSign.invitation(hub, "Hall"), plugins: { a: fill(RED) } });
  const path = `/signs/${(await sign.stands({ state: "connected" })).sign_id!}`;
  const order = async (action: string, body = {}) =>
    (await hub.post(`${path}/${action}`, { ...body, wait: 30 })).answers;
  const [pictures, log] = [await hub.fetch(`${path}/frames`), await hub.fetch(`${path}/logs/stream`)];
  const reaches = async ({ body }: Response, wanted: Buffer | string) => {
    let all = Buffer.alloc(0);
    for await (const bytes of body!) if ((all = Buffer.concat([all, bytes])).includes(wanted)) return true;
    return false;
  };

  // The mode comes with a revision that is still being applied.
  await hub.put(CONFIG, { config: { plugins: { sale: fill(GREEN) } } });
  expect(await order("show", { mode: "sale", pinned: true })).toMatchObject([{ state: "done" }]);
  expect(await reaches(pictures, Buffer.from("00ff00".repeat(8), "hex"))).toBe(true);
  expect(await reaches(log, "Revision 1 of the hub")).toBe(true);
  expect((await hub.fetch(`${path}/thumbnail.png`)).status).toBe(200);
  expect(await order("notify", { text: "Fire", color: "no colour" })).toMatchObject([{ state: "failed" }]);
  await expect.poll(async () => (await sign.get("/display/on-demand-info")).elapsed).toBeGreaterThan(0.8);

  await order("clear");
  await order("notify", { text: "Fire", urgent: true, hold: true });
  expect(await sign.get("/notify")).toMatchObject({ notifications: [{ text: "Fire", urgent: true }] });
  await order("dismiss");
  expect([await sign.get("/notify"), await sign.get("/display/on-demand-info")]).toMatchObject([
    { notifications: [] },
    { active: false },
  ]);
  await sign.restart("gateway");
  await expect.poll(async () => (await hub.fetch("/usage.csv")).text()).toMatch(/Hall.*sale/);
});
