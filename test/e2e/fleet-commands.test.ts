import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { WantedState } from "@glowsign/fleet-link";
import { freePort, GlowsignProcess, type Variables } from "@glowsign/testing/glowsign-process";
import { HubBench } from "@glowsign/testing/hub-bench";
import { HUB_TOKEN, type HubClient } from "@glowsign/testing/hub-client";
import { tempFolder } from "@glowsign/testing/temp-folder";

const FAILURE = { code: "INTERNAL", reason: "PLUGIN_FAILED", message: "It cannot \x1b[2Jdraw.", hint: "" };

/** `glowsign fleet`, in a folder of its own. Its words are split at spaces. */
function commandsFor({ port }: Pick<HubClient, "port">, variables: Variables = {}) {
  const folder = tempFolder();
  const all = { GLOWSIGN_URL: `http://127.0.0.1:${port}`, GLOWSIGN_TOKEN: HUB_TOKEN, ...variables };
  const run = (words: string, input?: string) =>
    new GlowsignProcess(["fleet", ...words.split(" ")], all, folder, input).ended;
  const output = async (words: string, input?: string) => {
    const { code, stdout, stderr } = await run(words, input);
    expect(code, stderr).toBe(0);
    expect(stdout).not.toContain("\x1b");
    return stdout;
  };
  const failure = async (words: string, input?: string) => {
    const { code, stdout, stderr } = await run(words, input);
    return `${code} ${stdout}${stderr}`;
  };
  return { folder, output, failure, json: async (words: string) => JSON.parse(await output(`${words} --json`)) };
}

test("enrols, finds, moves and removes signs, and takes commands to them", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  const { output, failure, json } = commandsFor(hub);
  const token = (await output("enrol shops --uses 2")).trim();
  const north = bench.sign(hub, token, { name: "north" }).start();
  const [twin] = await bench.join(hub, "cafes", ["twin", "twin"], { obey: () => FAILURE });
  await expect.poll(() => north.running).toBeDefined();

  expect(await output("enrolment list")).toMatch(/shops +1 of 2/);
  expect(await output("status")).toMatch(/Signs +3 of 3 online/);
  expect(await output("sign list nor --online")).toMatch(
    new RegExp(`Revision\n${north.id} +north +shops +online.*\n$`),
  );
  expect(await failure("sign info twin")).toMatch(new RegExp(`^1 .*2 signs are called "twin".*${twin.id}`, "s"));
  expect(await json(`sign rename ${twin.id} south`)).toMatchObject({ name: "south" });
  north.tell({ problems: [{ subject: "instance:news", failure: FAILURE }] });
  await expect.poll(() => hub.get(`/signs/${north.id}`)).toMatchObject({ health: "failing" });
  expect(await output("sign info north")).toMatch(/Problem +instance:news: It cannot .*draw/);

  expect(await output("show clock --sign north --pin --wait 30")).toContain("1 of 1 done");
  expect(await failure("notify Fire drill --all --urgent --hold --id alarm --wait 30")).toMatch(
    /^1 Command \w+: 1 of 3 done, 2 failed\.\nsouth +failed +It cannot/,
  );
  expect(await failure("clear")).toMatch(/^2 .*--group or --sign/);
  const { id } = await json("dismiss alarm --group shops --wait 30");
  expect(north.commands).toMatchObject([
    { show: { mode: "clock", durationMs: Infinity } },
    { notify: { id: "alarm", text: "Fire drill", urgent: true, durationMs: Infinity } },
    { dismiss: { id: "alarm" } },
  ]);
  expect(await output(`command info ${id}`)).toMatch(/north +done/);

  expect(await output("sign move north cafes")).toContain("north, of cafes");
  await output("group remove shops");
  await output("sign remove south");
  expect(await output("group list")).toMatch(/Rollout\ncafes +0 +2 of 2 online, 1 failing/);
  expect(await output("audit sign.revoke")).toMatch(/Detail\n.*sign\.revoke .*south, of cafes\n$/);
});

test("changes what is wanted, waits for a rollout, and goes back", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  const judge = ({ patches }: WantedState) => (patches[0]?.json.includes("de-DE") ? FAILURE : "apply");
  const [north, south] = await bench.join(hub, "shops", ["north", "south"], { judge });
  const { folder, output, failure, json } = commandsFor(hub);
  const plugins = { text: { text: "${place}" }, stocks: { coingecko_key: "${secret:coins}" } };
  writeFileSync(
    join(folder, "shops.json"),
    `// Ours\n${JSON.stringify({ config: { plugins }, variables: { place: "here" } })}`,
  );

  expect(await failure("config secret coins --group shops", "\n")).toMatch(/^2 .*empty/);
  expect(await output("config secret coins --group shops", "hush\n")).not.toContain("hush");
  expect(await failure("config set - --group shops", '{ "locale": "de-DE" }')).toMatch(/^1 .*"locale".*no part/);
  expect(await output("config set shops.json --group shops --dry-run")).toMatch(/\+ variables.place.*Nothing was/s);
  expect(await output("config set shops.json --group shops --wait --note Opening")).toContain("2 of 2 applied");
  await output("config variable place Oslo --sign north");
  await expect
    .poll(() => north.config)
    .toEqual([{ plugins: { text: { text: "Oslo" }, stocks: { coingecko_key: "hush" } } }]);
  const again = await output("config get --group shops --json");
  expect(await output("config set - --group shops", again)).toContain("Nothing differs");

  const bad = JSON.stringify({ config: { locale: "de-DE" } });
  expect(await failure("config set - --group shops --first-sign north --wait", bad)).toMatch(
    /^1 .*is rolled back.*north: It cannot/s,
  );
  expect(south.wanted.map(({ groupRevision }) => groupRevision)).not.toContain(3);
  expect(await output("revision list --group shops")).toMatch(/\n3 .*\n2 \(in force\) .*Opening\n1 /);
  expect(await output("revision diff 3 --group shops")).toContain('+ config.locale: "de-DE"');

  const { rollout_id } = await json("revision restore 1 --group shops --first 1 --soak 3600");
  expect(await output(`rollout pause ${rollout_id}`)).toContain("is paused");
  expect(await output("rollout list")).toMatch(new RegExp(`Progress\n${rollout_id} .*shops +4 +paused`));
  await output(`rollout finish ${rollout_id}`);
  await expect.poll(() => south.config).toEqual([]);
  const next = await json("revision restore 2 --group shops --first 1 --soak 3600");
  expect(await output(`rollout rollback ${next.rollout_id}`)).toMatch(/is roll\w+ back/);
});

test("exports hours, makes and restores a backup, replaces a lost password, and says why it cannot", async () => {
  const bench = new HubBench();
  const hub = await bench.replica();
  const [north] = await bench.join(hub, "shops", ["north"]);
  const day = new Date().toISOString().slice(0, 10);
  north.send({ usage: { counterId: "a", day, modes: [{ mode: "=clock", seconds: 5400 }] } });
  await expect.poll(async () => (await hub.get("/usage")).modes).toHaveLength(1);
  const { folder, output, json } = commandsFor(hub, { GLOWSIGN_PASSPHRASE: "grüne Schlüssel" });

  expect(await output("hours --sign north")).toMatch(/=clock +1\.50 +1/);
  await output("hours --csv hours.csv");
  expect(readFileSync(join(folder, "hours.csv"), "utf8")).toMatch(/^\ufeff"day".*"'=clock",1\.5\r\n$/s);

  await hub.post("/auth/accounts", { name: "ada", password: "the one she forgot", role: "admin" });
  const { password } = await json("account reset-password ada");
  expect(await hub.post("/auth/session", { name: "ada", password })).toMatchObject({ name: "ada" });

  await output("backup hub.backup");
  expect(statSync(join(folder, "hub.backup")).mode & 0o777).toBe(0o600);
  await hub.put("/groups/cafes/config", { config: {} });
  expect(await output("restore hub.backup")).toContain("1 sign and 1 group");
  expect((await hub.get("/groups")).groups).toMatchObject([{ name: "shops" }]);

  const viewer = (await output("token add wall --role viewer")).trim();
  expect(await commandsFor(hub, { GLOWSIGN_TOKEN: viewer }).failure("enrol shops")).toMatch(/^1 .*admin/);
  expect(await commandsFor(hub).failure("backup")).toMatch(/^2 .*GLOWSIGN_PASSPHRASE/);
  expect(await commandsFor({ port: await freePort() }).failure("rollout wait 1")).toMatch(/^3 .*The hub at/);
  expect(await commandsFor(hub).failure("config get --group ..")).toMatch(/^2 .*"\.\." cannot be a name/);
  expect(await commandsFor(hub, { GLOWSIGN_TOKEN: "wrong" }).failure("status")).toMatch(/^4 /);
});
