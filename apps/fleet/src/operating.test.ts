import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { FrameDecoder, PASSPHRASE_HEADER } from "@glowsign/api";
import { type Command, LogLine, toPicture } from "@glowsign/fleet-link";
import { encodePng } from "@glowsign/playback";
import { HubBench } from "@glowsign/testing/hub-bench";
import type { HubClient } from "@glowsign/testing/hub-client";

/** All that a stream has sent so far. */
async function follow(hub: HubClient, path: string): Promise<() => Buffer> {
  const reader = new AbortController();
  onTestFinished(() => reader.abort());
  const { body } = await hub.fetch(path, { signal: reader.signal });
  const chunks: Uint8Array[] = [];
  body?.pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) })).catch(() => undefined);
  return () => Buffer.concat(chunks);
}

test("takes commands to a sign, a group or all, also to one that comes back in time, with each one's answer", async () => {
  const bench = new HubBench();
  const [hub, other] = [await bench.replica(), await bench.replica()];
  const unknown = { code: "NOT_FOUND", reason: "MODE_UNKNOWN", message: "No such mode.", hint: "" };
  const [north, late] = await bench.join(other, "shops", ["north", "late"]);
  const [lobby] = await bench.join(hub, "offices", ["lobby"], { obey: ({ show }: Command) => show && unknown });
  await late.stop();
  await expect.poll(async () => (await hub.get("/overview")).signs.online).toBe(2);

  const brief = await hub.post("/all/show", { mode: "clock", pinned: true, expires_in: 20, wait: 30 });
  expect(brief).toMatchObject({ total: 3, done: 1, failed: 1 });
  expect(brief.answers).toMatchObject([
    { name: "lobby", state: "failed", error: { reason: "MODE_UNKNOWN" } },
    { name: "late", state: "pending" },
    { name: "north", state: "done" },
  ]);
  expect(north.commands).toMatchObject([{ requester: "admin", show: { mode: "clock", durationMs: Infinity } }]);
  const alarm = await hub.post("/groups/shops/notify", { text: "Fire", urgent: true, expires_in: 600, wait: 30 });
  await hub.post(`/signs/${late.id}/clear`, { expires_in: 600 });

  // A sign's word on a command that it was not sent, or has answered, counts for nothing.
  for (const commandId of [alarm.id, brief.id]) lobby.send({ answer: { commandId } });
  bench.clock.skip(20_000);
  late.start();
  await expect.poll(() => late.commands).toMatchObject([{ notify: { id: alarm.id, text: "Fire" } }, { clear: {} }]);
  await expect
    .poll(async () => (await other.get("/commands")).commands)
    .toMatchObject([{ done: 1 }, { subject: "Fire", done: 2 }, { done: 1, failed: 1 }]);
  expect((await hub.get(`/commands/${brief.id}?state=expired`)).answers).toMatchObject([{ name: "late" }]);
  expect(lobby.commands).toHaveLength(1);

  // An all-clear waits for a sign for as long as its alarm does.
  const outlastsAlarm = async (path: string, id?: string) =>
    (await hub.post(`${path}/dismiss`, { id, wait: 0 })).expires_at >= alarm.expires_at;
  expect([await outlastsAlarm("/all"), await outlastsAlarm("/groups/shops", alarm.id)]).toEqual([true, true]);
  expect([await outlastsAlarm("/groups/offices"), await outlastsAlarm("/all", "other")]).toEqual([false, false]);

  expect(await hub.call("POST", "/groups/nowhere/clear")).toMatchObject({ http: 404 });
  expect(await hub.call("POST", "/all/notify", { text: " " })).toMatchObject({ http: 400 });
  expect(await hub.call("POST", "/all/show", { mode: "../x" })).toMatchObject({ http: 400 });
});

test("shows a sign's picture and log through another replica, and pushes changes", async () => {
  const bench = new HubBench();
  const [hub, other] = [await bench.replica(), await bench.replica()];
  const events = await follow(hub, "/events?topics=overview");
  const frame = { width: 2, height: 1, brightness: 50, rgb: Buffer.from([255, 0, 0, 0, 0, 255]) };
  const line = (id: string) => LogLine.create({ id, level: "warn", message: `line ${id}` });
  const [sign] = await bench.join(other, "shops", ["north"], {
    onMessage: ({ watchPicture, watchLog }, self) => {
      if (watchPicture) self.send({ picture: { ...toPicture(frame), width: 9 } });
      if (watchPicture) self.send({ picture: toPicture(frame) });
      if (watchLog?.withRecent) self.send({ logLines: { lines: [line("1")] } });
    },
  });
  await expect.poll(() => events().toString()).toMatch(/event: overview\ndata: {"status":"success".*"online":1/);
  const thumbnail = async () => Buffer.from(await (await hub.fetch(`/signs/${sign.id}/thumbnail.png`)).arrayBuffer());
  await expect.poll(thumbnail).toEqual(encodePng(frame));

  const frames = await follow(hub, `/signs/${sign.id}/frames`);
  await expect.poll(() => new FrameDecoder().add(frames())).toEqual({ ...frame, rgb: new Uint8Array(frame.rgb) });
  const log = await follow(hub, `/signs/${sign.id}/logs/stream`);
  await expect.poll(() => log().toString()).toContain("line 1");
  sign.send({ logLines: { lines: [line("1"), line("2")] } });
  await expect
    .poll(() =>
      log()
        .toString()
        .match(/line \d/g),
    )
    .toEqual(["line 1", "line 2"]);

  await other.close();
  expect(await hub.call("GET", `/signs/${sign.id}/frames`)).toMatchObject({ http: 503, reason: "SIGN_OFFLINE" });
  expect(await thumbnail()).toEqual(encodePng(frame));
  const metrics = await (await hub.fetch("/metrics")).text();
  expect(metrics).toContain('glowsign_fleet_signs{group="shops"} 1\n');
  expect(metrics).toContain('glowsign_fleet_signs_online{group="shops"} 0\n');
});

test("counts hours on screen once, and exports them so that no cell is a formula", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  let stored = 0;
  const onMessage = ({ usageStored }: { usageStored?: object }) => (stored += usageStored ? 1 : 0);
  const [sign] = await bench.join(hub, "shops", ['=SUM("A1");@x'], { onMessage });
  const day = new Date().toISOString().slice(0, 10);
  const reports = [
    ["a", day, 1800],
    ["a", day, 3600],
    ["a", day, 3600],
    ["a", day, 60],
    ["b", day, 1800],
    ["c", "2001-01-01", 60],
    ["c", "*", 60],
  ] as const;
  for (const [counterId, day, seconds] of reports)
    sign.send({ usage: { counterId, day, modes: [{ mode: "-clock", seconds }] } });
  await expect.poll(() => stored).toBe(reports.length);
  await hub.delete(`/signs/${sign.id}`);

  expect((await hub.get("/usage")).modes).toEqual([{ mode: "-clock", hours: 1.5, signs: 1 }]);
  expect((await hub.get("/usage?group=offices")).modes).toEqual([]);
  expect((await (await hub.fetch("/usage.csv")).text()).split("\r\n")).toEqual([
    '"day","sign_id","sign","group","mode","hours"',
    `"${day}","${sign.id}","'=SUM(""A1"");'@x","shops","'-clock",1.5`,
    "",
  ]);
});

test("shares accounts among replicas, holds each role to its routes, and notes who did what", async () => {
  const bench = new HubBench();
  const [hub, other] = [await bench.replica(), await bench.replica()];
  const tokenFor = async (name: string, role: string, modes?: string[]) =>
    other.as((await hub.post("/auth/tokens", { name, role, modes })).token);
  const [viewer, till] = [await tokenFor("wall", "viewer"), await tokenFor("till", "operator", ["offers"])];
  const codes = (client: HubClient) =>
    Promise.all(
      [
        client.call("GET", "/signs"),
        client.call("POST", "/all/show", { mode: "offers" }),
        client.call("POST", "/all/show", { mode: "clock" }),
        client.call("GET", "/groups/shops/config"),
        client.call("POST", "/enrolments", { group: "shops" }),
        client.call("GET", "/events?topics=audit"),
      ].map(async (reply) => (await reply).http),
    );
  await expect.poll(async () => (await till.call("GET", "/signs")).http).toBe(200);
  expect(await codes(viewer)).toEqual([200, 403, 403, 403, 403, 403]);
  expect(await codes(till)).toEqual([200, 200, 403, 403, 403, 403]);
  await hub.delete("/auth/tokens/till");
  await expect.poll(async () => (await till.call("GET", "/signs")).http).toBe(401);

  const { entries, next_before } = await other.get("/audit?limit=3");
  expect(entries).toMatchObject([
    { actor: "admin", action: "token.revoke", target: "token:till" },
    { actor: "till", action: "command.show", target: "all", detail: "offers" },
    { action: "token.create", detail: "role operator" },
  ]);
  expect(await hub.get(`/audit?before=${next_before}`)).toMatchObject({
    entries: [{ target: "token:wall" }],
    next_before: null,
  });
});

test("moves to an empty hub by a backup, which brings back no sign that was revoked since", async () => {
  const [bench, spare] = [new HubBench(), new HubBench()];
  const [hub, empty] = [await bench.replica(), await spare.replica()];
  const addresses = [hub.grpcAddress];
  const [north, stolen] = await bench.join(hub, "shops", ["north", "stolen"], { addresses });
  await hub.put("/groups/shops/config", { config: { plugins: { stocks: { coingecko_key: "hush" } } } });
  north.send({
    usage: { counterId: "a", day: new Date().toISOString().slice(0, 10), modes: [{ mode: "a", seconds: 36 }] },
  });
  await expect.poll(async () => (await hub.get("/usage")).modes).toHaveLength(1);
  const passphrase = "grüne Schlüssel";
  const made = await hub.fetch("/backup/export", { method: "POST", body: JSON.stringify({ passphrase }) });
  const file = Buffer.from(await made.arrayBuffer());
  const restore = async (into: HubClient, body: Buffer, words = passphrase) => {
    const headers = { [PASSPHRASE_HEADER]: encodeURIComponent(words) };
    return (await into.fetch("/backup/restore", { method: "POST", body, headers })).json();
  };

  await hub.delete(`/signs/${stolen.id}`);
  await hub.put("/groups/shops/config", { config: {} });
  await expect.poll(() => north.config).toEqual([]);
  expect(await restore(hub, file, "another one")).toMatchObject({ reason: "WRONG_PASSPHRASE" });
  expect(await restore(hub, Buffer.from("{}"))).toMatchObject({ reason: "NOT_A_BACKUP" });
  // One of a large fleet is past the limit of other uploads, and is still read to its end.
  expect(await restore(hub, Buffer.concat([file, Buffer.alloc(11 * 2 ** 20)]))).toMatchObject({
    reason: "WRONG_PASSPHRASE",
  });
  expect(await restore(hub, file)).toMatchObject({ data: { signs: 1, groups: 1 } });
  await expect.poll(() => north.config).toEqual([{ plugins: { stocks: { coingecko_key: "hush" } } }]);

  expect(await restore(empty, file)).toMatchObject({ data: { signs: 2 } });
  addresses[0] = empty.grpcAddress;
  await hub.close();
  await expect.poll(() => empty.get(`/signs/${north.id}`)).toMatchObject({ online: true, drift: "none" });
  expect((await empty.get("/usage")).modes).toMatchObject([{ hours: 0.01 }]);
  expect((await empty.get("/audit?search=sign.enrol")).entries).toHaveLength(2);
});

test("warns of a Redis that could lose changes, and refuses data from a newer release", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  const redis = new Redis(bench.redisAddress);
  onTestFinished(() => redis.disconnect());
  await redis.config("SET", "appendfsync", "everysec");
  expect((await hub.get("/health")).warnings).toMatchObject([{ reason: "REDIS_NOT_DURABLE" }]);
  await redis.hset("glowsign-fleet:hub", "format", "2");
  await expect(bench.replica()).rejects.toThrow(/HUB_DATA_TOO_NEW/);
});
