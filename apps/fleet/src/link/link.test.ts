import { dirname } from "node:path";
import { credentials } from "@grpc/grpc-js";
import { expect, test } from "vitest";
import { ConnectRequest } from "@glowsign/fleet-link";
import { makeCredential } from "@glowsign/testing/simulated-sign";
import { makeCertificate } from "@glowsign/testing/certificate";
import { HubBench } from "@glowsign/testing/hub-bench";

test("lets in as many signs as a token allows, however they race or repeat", async () => {
  const bench = new HubBench();
  const [hub, other] = [await bench.replica(), await bench.replica()];
  const { token } = await hub.post("/enrolments", { group: "shops", uses: 3 });
  const signs = Array.from({ length: 8 }, (_, index) => bench.sign(index % 2 ? hub : other, token));
  const tryTwice = () => Promise.all(signs.flatMap((sign) => [sign.call("enrol"), sign.call("enrol")]));
  const outcomes = (await tryTwice()).map((refusal) => refusal?.failure.reason);
  expect(outcomes.filter((reason) => reason === undefined)).toHaveLength(6);
  expect(new Set(outcomes)).toEqual(new Set([undefined, "ENROLMENT_REFUSED"]));

  // Those whose replies were lost get in even once the token is gone.
  expect(await hub.get("/enrolments")).toEqual({ enrolments: [] });
  expect((await tryTwice()).map((refusal) => refusal?.failure.reason)).toEqual(outcomes);
  expect((await hub.get("/signs")).total).toBe(3);

  const refusalOf = async (token: string) => (await bench.sign(hub, token).call("enrol"))?.failure.reason;
  const withdrawn = await hub.post("/enrolments", { group: "shops" });
  const expiring = await hub.post("/enrolments", { group: "shops", expires_in: 3600 });
  await hub.delete(`/enrolments/${withdrawn.id}`);
  expect((await hub.get("/enrolments")).enrolments).toMatchObject([{ id: expiring.id, uses_left: 1 }]);
  bench.clock.skip(3_600_000);
  for (const token of [withdrawn.token, expiring.token, "made-up", ""])
    expect(await refusalOf(token)).toBe("ENROLMENT_REFUSED");
});

test("keeps one stream for each sign, and ends it for good when the sign is revoked", async () => {
  const bench = new HubBench();
  const [hub, other] = [await bench.replica(), await bench.replica()];
  const [first, leaver] = await bench.join(hub, "shops", ["north", "south"], { haste: 0.01 });
  const { token } = await hub.post("/enrolments", { group: "shops" });
  const copy = bench.sign(other, token, { name: "north", credential: first.credential }).start();
  await expect.poll(() => first.endings).toEqual(["SUPERSEDED"]);
  expect(await hub.get(`/signs/${first.id}`)).toMatchObject({ online: true, address: "127.0.0.1" });

  await hub.delete(`/signs/${first.id}`);
  await expect.poll(() => copy.endings).toEqual(["SIGN_REVOKED"]);
  expect((await copy.call("enrol"))?.failure.reason).toBe("SIGN_REVOKED");
  expect(await leaver.call("leave")).toBeUndefined();
  await expect.poll(() => leaver.endings).toEqual(["SIGN_REVOKED"]);
  expect((await other.get("/signs")).signs).toEqual([]);

  // A sign's credential is no token of the API, and a stranger's opens no stream.
  expect((await hub.as(first.credential).call("GET", "/signs")).http).toBe(401);
  for (const credential of [makeCredential(), "short"]) {
    const stranger = Object.assign(bench.sign(hub, token, { credential, haste: 0.01 }), { id: first.id }).start();
    await expect.poll(() => stranger.endings).toEqual(["SIGN_UNKNOWN"]);
  }
});

test("cuts what a sign says to size, and ends a stream that floods or falls silent", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  const names = ["wordy\u001b[2J", "chatty", "rude", "quiet"] as const;
  let heartbeats = 0;
  const [wordy, chatty, rude, quiet] = await bench.join(hub, "shops", names, {
    haste: 0.01,
    onMessage: ({ heartbeat }) => (heartbeats += heartbeat ? 1 : 0),
  });
  const failure = { code: "NONSENSE", reason: "X", message: "m".repeat(2000), hint: "" };
  wordy.tell({ problems: Array.from({ length: 100 }, (_, index) => ({ subject: `instance:${index}`, failure })) });
  await expect.poll(async () => (await hub.get(`/signs/${wordy.id}`)).problems.length).toBe(20);
  expect(await hub.get(`/signs/${wordy.id}`)).toMatchObject({
    name: "wordy [2J",
    health: "failing",
    problems: expect.arrayContaining([
      { subject: "instance:0", error: { code: "UNKNOWN", reason: "X", message: `${"m".repeat(499)}…`, hint: null } },
    ]),
  });

  const bulky = { picture: { width: 1, height: 1, brightness: 0, deflatedRgb: Buffer.alloc(500_000) } };
  for (let count = 0; count < 150; count++) chatty.send(bulky);
  rude.send(ConnectRequest.create({ hello: {} }));
  await expect.poll(() => [chatty.endings, rude.endings]).toEqual([["LINK_MISUSED"], ["LINK_MISUSED"]]);

  bench.clock.skip(50_000);
  await expect.poll(() => heartbeats).toBe(2);
  wordy.tell({ problems: [] });
  await expect.poll(() => hub.get(`/signs/${wordy.id}`)).toMatchObject({ health: "ok" });
  bench.clock.skip(45_000);
  await expect.poll(() => quiet.endings).toEqual(["LINK_MISUSED"]);
  await expect.poll(async () => (await hub.get("/signs?online=true")).signs).toMatchObject([{ id: wordy.id }]);
});

test("takes signs over TLS, and takes up a renewed certificate", async () => {
  const bench = new HubBench();
  const { ca, ...tls } = makeCertificate();
  const [plain, secure] = [await bench.replica(), await bench.replica({ tls })];
  const addresses = [`localhost:${secure.grpcPort}`];
  await bench.join(plain, "shops", ["north"], { addresses, channel: credentials.createSsl(ca) });
  expect((await bench.sign(secure, "any").call("enrol"))?.failure.reason).toBe("HUB_UNREACHABLE");

  const channel = credentials.createSsl(makeCertificate(dirname(tls.certFile)).ca);
  const answer = async () => (await bench.sign(secure, "any", { addresses, channel }).call("enrol"))?.failure.reason;
  expect(await answer()).toBe("HUB_UNREACHABLE");
  bench.clock.skip(60_000);
  await expect.poll(answer).toBe("ENROLMENT_REFUSED");
});

test("loses nothing when Redis is killed, and goes on when it is back", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  const [stays, goes] = await bench.join(hub, "shops", ["north", "south"]);
  await hub.put("/groups/shops/config", { config: { locale: "de-DE" } });
  await bench.stopRedis();
  await goes.stop();
  expect(await hub.call("GET", "/signs")).toMatchObject({ http: 503, reason: "REDIS_UNREACHABLE" });
  expect(JSON.stringify(await hub.call("GET", "/signs"))).toContain("There is no connection to it.");
  expect((await hub.as("").call("GET", "/ready")).http).toBe(503);
  expect(await hub.get("/health")).toMatchObject({ redis: "down" });

  bench.startRedis();
  await expect.poll(() => hub.get("/groups/shops/config")).toMatchObject({ config: { locale: "de-DE" } });
  await hub.put("/groups/shops/config", { config: { locale: "fr-FR" } });
  await expect.poll(() => stays.config).toEqual([{ locale: "fr-FR" }]);
  await expect.poll(() => hub.get("/signs")).toMatchObject({ signs: [{ online: true }, { online: false }] });
  expect(await hub.get("/health")).toMatchObject({ redis: "up", warnings: [] });
});
