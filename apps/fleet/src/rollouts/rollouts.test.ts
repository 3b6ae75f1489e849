import { expect, test } from "vitest";
import type { WantedState } from "@glowsign/fleet-link";
import { HubBench } from "@glowsign/testing/hub-bench";
import type { SimulatedSign } from "@glowsign/testing/simulated-sign";

const CONFIG = "/groups/shops/config";
const revisionsOf = (signs: readonly SimulatedSign[]) => signs.map(({ running }) => running?.groupRevision).sort();

test("stops a bad revision at its first wave, and puts back the one before", async () => {
  const bench = new HubBench();
  const [hub, other] = [await bench.replica(), await bench.replica()];
  const failure = { code: "INTERNAL", reason: "PLUGIN_FAILED", message: "It cannot draw.", hint: "" };
  const judge = ({ groupRevision }: WantedState) => (groupRevision === 2 ? failure : "apply");
  const [takes, ...rest] = await bench.join(hub, "shops", ["a", "b", "c"]);
  const [rejects, ...more] = await bench.join(other, "shops", ["d", "e", "f"], { judge });
  await hub.put(CONFIG, { config: { locale: "en-GB" } });
  const stages = { first_signs: [takes.id, rejects.id], soak: 0 };
  const { rollout_id } = await hub.put(CONFIG, { config: { locale: "de-DE" }, stages });

  await expect
    .poll(() => other.get(`/rollouts/${rollout_id}`))
    .toMatchObject({ state: "rolled-back", wave: 1, failures: [{ name: "d", message: "It cannot draw." }] });
  await expect.poll(() => takes.wanted.map(({ groupRevision }) => groupRevision).slice(-2)).toEqual([2, 1]);
  for (const { wanted } of [...rest, ...more])
    expect(wanted.some(({ groupRevision }) => groupRevision === 2)).toBe(false);
  await expect.poll(async () => (await hub.get("/overview")).signs).toMatchObject({ behind: 0, rejected: 0 });
  expect(await hub.get(CONFIG)).toMatchObject({ revision: 1, config: { locale: "en-GB" } });
  expect((await hub.get("/audit?search=rollback")).entries).toMatchObject([{ actor: "(hub)" }]);
  expect(await hub.put(CONFIG, { config: { locale: "fr-FR" } })).toMatchObject({ revision: 3 });
});

test("can be paused, resumed, finished and rolled back, and goes on after a restart", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  const signs = await bench.join(hub, "shops", ["a", "b", "c"]);
  const begin = async (locale: string, soak: number) =>
    `/rollouts/${(await hub.put(CONFIG, { config: { locale }, stages: { first: 1, wave_percent: 100, soak } })).rollout_id}`;

  const first = await begin("de-DE", 3600);
  await expect.poll(() => revisionsOf(signs)).toEqual([0, 0, 1]);
  expect(await hub.call("PUT", CONFIG, { config: {} })).toMatchObject({ http: 409, reason: "ROLLOUT_UNDER_WAY" });
  expect(await hub.post(`${first}/rollback`)).toMatchObject({ outcome: "admin rolled it back." });
  await expect.poll(() => revisionsOf(signs)).toEqual([0, 0, 0]);
  expect(await hub.call("POST", `${first}/resume`)).toMatchObject({ http: 409, reason: "ROLLOUT_ENDED" });

  await hub.post(`${await begin("fr-FR", 3600)}/finish`);
  await expect.poll(() => revisionsOf(signs)).toEqual([2, 2, 2]);

  const third = await begin("it-IT", 1);
  const { wave } = await hub.post(`${third}/pause`);
  await hub.close();
  await bench.replica({ port: hub.port, grpcPort: hub.grpcPort });
  await expect.poll(async () => (await hub.get("/overview")).signs).toMatchObject({ online: 3 });
  expect(await hub.get(third)).toMatchObject({ state: "paused", wave });
  await hub.post(`${third}/resume`);
  await expect.poll(() => hub.get(third)).toMatchObject({ state: "completed", applied: 3 });
  expect(revisionsOf(signs)).toEqual([3, 3, 3]);
});

test("keeps the revision in force through any number of rollbacks, and no longer", async () => {
  const hub = await new HubBench().replica();
  const stage = async () =>
    `/rollouts/${(await hub.put(CONFIG, { config: { locale: "de-DE" }, stages: {} })).rollout_id}`;
  const answerFor = async (revision: number) => (await hub.call("GET", `/groups/shops/revisions/${revision}`)).http;
  const endings = [
    async () => hub.post(`${await stage()}/finish`),
    () => hub.put(CONFIG, { config: { locale: "fr-FR" } }),
  ];
  for (const replace of endings) {
    const revision = Number((await hub.put(CONFIG, { config: { locale: "en-GB" } })).revision);
    for (let count = 0; count < 100; count++) await hub.post(`${await stage()}/rollback`);
    expect(await answerFor(revision)).toBe(200);
    await replace();
    expect([await answerFor(revision), await answerFor(revision + 2)]).toEqual([404, 200]);
  }
});

test("loses nothing when the replica that has the job and the signs is killed", async () => {
  const bench = new HubBench();
  const doomed = await bench.replicaProcess();
  const addresses = [doomed.grpcAddress];
  const signs = await bench.join(doomed, "shops", ["a", "b", "c", "d"], { addresses });
  const stages = { first: 1, wave_percent: 75, soak: 1 };
  const { rollout_id } = await doomed.put(CONFIG, { config: { locale: "de-DE" }, stages });
  await expect.poll(() => revisionsOf(signs)).toContain(1);
  await doomed.process.stop("SIGKILL");

  const heir = await bench.replica();
  expect(await heir.get(`/rollouts/${rollout_id}`)).toMatchObject({ state: "running" });
  addresses.push(heir.grpcAddress);
  await expect.poll(() => heir.get(`/rollouts/${rollout_id}`)).toMatchObject({ state: "completed", applied: 4 });
  for (const { wanted } of signs) expect(wanted.map(({ groupRevision }) => groupRevision)).toEqual([0, 1]);
});
