import { expect, test } from "vitest";
import { HubBench } from "@glowsign/testing/hub-bench";

test("gives each sign its group's state with its own overrides and variables, on any replica", async () => {
  const bench = new HubBench();
  const [hub, other] = [await bench.replica(), await bench.replica()];
  const [north, south] = await bench.join(other, "shops", ['north", "x": "${place}', "south"]);
  const [lobby] = await bench.join(hub, "offices", ["lobby"]);
  await south.stop();
  const config = { plugins: { text: { text: "${name} in ${place}, $${place}" }, clock: null } };
  const plugin_versions = { tide: { version: "1.2.0" } };
  const saved = await hub.put("/groups/shops/config", { config, variables: { place: "town" }, plugin_versions });
  expect(saved).toMatchObject({ revision: 1, warnings: [] });
  const textOf = (text: string) => ({ plugins: { text: { text }, clock: null } });
  await expect.poll(() => north.config).toEqual([textOf('north", "x": "${place} in town, ${place}')]);
  expect(north.running?.plugins).toMatchObject([{ id: "tide", version: "1.2.0" }]);
  await expect.poll(async () => (await hub.get("/signs?drift=behind")).signs).toMatchObject([{ name: "south" }]);

  await hub.put(`/signs/${south.id}/config`, { config: { locale: "de-DE" }, variables: { place: "42" } });
  await hub.patch(`/signs/${south.id}`, { name: "Süd" });
  south.start();
  await expect.poll(() => south.config).toEqual([textOf("Süd in 42, ${place}"), { locale: "de-DE" }]);
  expect([lobby.wanted.length, north.wanted.length]).toEqual([1, 2]);

  await hub.patch(`/signs/${lobby.id}`, { group: "shops" });
  await expect.poll(() => lobby.config).toEqual([textOf("lobby in town, ${place}")]);
  expect(await hub.call("DELETE", "/groups/shops")).toMatchObject({ reason: "GROUP_IN_USE" });
  await hub.delete("/groups/offices");
  await expect
    .poll(async () => (await hub.get("/groups")).groups)
    .toMatchObject([{ name: "shops", revision: 1, rollout_id: null, signs: { total: 3, online: 3, behind: 0 } }]);

  expect(await hub.get("/signs?limit=2")).toMatchObject({ total: 3, next_offset: 2, signs: [{ id: lobby.id }, {}] });
  expect(await hub.get("/signs?offset=2")).toMatchObject({ next_offset: null, signs: [{ name: "Süd" }] });
  expect(await hub.get("/signs?search=SHOPS%20s%C3%BC")).toMatchObject({ total: 1 });
});

test("numbers revisions, with their authors, differences and a way back, and tells no secret", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  const [sign] = await bench.join(hub, "shops", ["north"]);
  const save = (body: object) => hub.put("/groups/shops/config", body);
  const plugins = {
    calendar: { calendars: ["https://example.org/hush-1.ics"] },
    tide: { api_key: "hush-2", header: "Bearer ${secret:shared}" },
  };
  const plugin_versions = { tide: { version: "1.0.0", repo_url: "https://example.org/tide", token: "hush-3" } };
  const replies = [await save({ config: { plugins }, secrets: { shared: "hush-4" }, plugin_versions, note: "First" })];
  await expect.poll(() => sign.running?.groupRevision).toBe(1);
  expect(sign.config).toEqual([{ plugins: { ...plugins, tide: { api_key: "hush-2", header: "Bearer hush-4" } } }]);
  expect(sign.running).toMatchObject({
    patches: [{ secretPointers: ["/plugins/calendar/calendars/0", "/plugins/tide/api_key", "/plugins/tide/header"] }],
    plugins: [{ token: "hush-3" }],
  });

  // What was read can be sent back, and a new item in front does not take the old one's secret.
  const { config } = await hub.get("/groups/shops/config");
  expect(await save({ config })).toMatchObject({ revision: 1, changes: [], rollout_id: null });
  config.plugins.calendar.calendars.unshift("https://example.org/hush-5.ics");
  expect(await save({ config, dry_run: true })).toMatchObject({ revision: 1, changes: [{}, {}] });
  replies.push(await save({ config, secrets: { shared: "hush-6" }, base_revision: 1 }));
  await expect
    .poll(() => sign.config)
    .toMatchObject([
      { plugins: { calendar: { calendars: [expect.stringMatching(/5/), expect.stringMatching(/1/)] } } },
    ]);
  expect(await hub.call("PUT", "/groups/shops/config", { config: {}, base_revision: 1 })).toMatchObject({ http: 409 });
  expect((await hub.get("/groups/shops/revisions/2/difference")).changes).toContainEqual({
    path: "secrets.shared",
    kind: "changed",
    before: null,
    after: null,
  });

  replies.push(await hub.post("/groups/shops/revisions/1/restore"));
  await expect.poll(() => sign.config).toMatchObject([{ plugins: { tide: { header: "Bearer hush-4" } } }]);
  expect(await hub.get("/groups/shops/revisions")).toMatchObject({
    in_force: 3,
    revisions: [{ revision: 3, note: "Back to revision 1" }, { based_on: 1 }, { author: "admin", note: "First" }],
  });
  const paths = ["config", "revisions/2", "revisions/2/difference?from=0"].map((path) => `/groups/shops/${path}`);
  for (const path of [...paths, "/audit", "/signs", "/rollouts"]) replies.push(await hub.get(path));
  expect(JSON.stringify(replies)).not.toContain("hush");
});

test("refuses a revision that no sign could apply, naming the cause, and warns of one that some may not", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  const [sign] = await bench.join(hub, "shops", ["north"]);
  const deep = JSON.parse(`${'{"a":'.repeat(40)}1${"}".repeat(40)}`);
  const refusals: [object, RegExp][] = [
    [{ config: { fleet: null } }, /fleet is each sign's own/],
    [{ config: { display: { hardware: { brightness: 101 } } } }, /display\.hardware\.brightness" must be/],
    [{ config: { display: { outputs: [{ type: "ddp" }] } } }, /outputs\[0\]\.host" is missing/],
    [{ config: { timezone: "${zone}" }, variables: { zone: "Mars" } }, /"timezone" must be a time zone/],
    [{ config: { plugins: { a: { plugin: "text", color: "blurple" } } } }, /plugins\.a\.color" must be a colour/],
    [{ config: { plugins: { any: { display_duration: -1 } } } }, /plugins\.any\.display_duration/],
    [{ config: { plugins: { "no good": {} } } }, /is not a name/],
    [{ config: { plugins: [] } }, /"plugins" must be an object/],
    [{ config: { plugins: { calendar: { calendars: ["hush"] } } } }, /calendars\[0\]" cannot take that secret\.$/],
    [{ config: { plugins: { stocks: { coingecko_key: "${name}" } } } }, /is a secret, so/],
    [{ config: { mqtt: { username: "${secret:a}" } }, secrets: { a: "b" } }, /mqtt\.username is shown to people/],
    [{ config: { locale: "${constructor}" } }, /variable "constructor", which has no value/],
    [{ config: deep }, /nested more than 32/],
    [{ config: { plugins: { a: { text: "x".repeat(300_000) } } } }, /256 KB/],
    [{ variables: { name: "x" } }, /variables\.name: It is built in/],
    [{ plugin_versions: { tide: { version: "^1.0.0" } } }, /exact version/],
    [{ config: { locale: "de-DE" }, stages: { first_signs: ["nobody"] } }, /not the id of a sign/],
    [{ confg: {} }, /confg/],
  ];
  for (const [body, message] of refusals)
    expect(await hub.call("PUT", "/groups/shops/config", body)).toMatchObject({
      http: 400,
      message: expect.stringMatching(message),
    });
  expect((await hub.get("/groups/shops/revisions")).revisions).toEqual([]);

  const config = { location: { latitude: 1 }, brightnes: 5, plugins: { clock: { formatt: "24h" } } };
  const { warnings } = await hub.put("/groups/shops/config", { config, variables: { place: "town" } });
  expect(warnings).toMatchObject([
    { message: expect.stringMatching(/^location\.longitude is missing/) },
    { reason: "UNKNOWN_SETTING" },
    { hint: 'Did you mean "format"?' },
  ]);
  await hub.put(`/signs/${sign.id}/config`, { config: { plugins: { text: { text: "${place}" } } } });
  expect((await hub.call("PUT", "/groups/shops/config", { variables: {} })).message).toMatch(/overrides of north/);

  await hub.put("/groups/__proto__/config", JSON.parse('{"config": {"plugins": {"__proto__": {"a": 1}}}}'));
  expect(JSON.stringify((await hub.get("/groups/__proto__/config")).config)).toBe('{"plugins":{"__proto__":{"a":1}}}');
  expect((await hub.get("/groups")).groups).toHaveLength(2);
  expect(await hub.call("GET", "/groups/shop/config")).toMatchObject({ http: 404, hint: 'Did you mean "shops"?' });
});
