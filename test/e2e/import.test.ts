import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { ApiBench } from "@glowsign/testing/api-bench";
import { glowsign } from "@glowsign/testing/glowsign-process";
import { sampleFiles } from "@glowsign/testing/samples";
import { tempFolder } from "@glowsign/testing/temp-folder";

const THEIRS = {
  display: { hardware: { rows: 16, cols: 32, chain_length: 1 } },
  "text-display": { enabled: true, text: "Smørbrød" },
  geochron: { enabled: true },
};

test("the command imports into a sign that is not running, and keeps the file that it replaces", async () => {
  const before = '{ "locale": "nb-NO", "plugins": { "clock": {} } } // mine';
  const dataDir = tempFolder({ "config.json": before });
  const file = join(
    tempFolder({ "config.json": Buffer.from(`\ufeff${JSON.stringify(THEIRS)}`, "utf16le") }),
    "config.json",
  );
  const read = (name: string) => readFileSync(join(dataDir, name), "utf8");

  const dry = await glowsign(["import", "ledmatrix", file, "--data-dir", dataDir, "--dry-run"]);
  expect(dry.stdout).toMatch(/No plugin.*\n +geochron[^]*Nothing was changed/);
  expect([readdirSync(dataDir), read("config.json")]).toEqual([["config.json"], before]);

  const { copy } = JSON.parse((await glowsign(["import", "ledmatrix", file, "--data-dir", dataDir, "--json"])).stdout);
  expect(read(copy)).toBe(before);
  expect(JSON.parse(read("config.json"))).toMatchObject({ locale: "nb-NO", plugins: { text: { text: "Smørbrød" } } });
});

test("a running sign plays an import at once, and loses no secret by it", async () => {
  const sign = await ApiBench.start({ plugins: {} });
  const { dataDir } = sign.playing.services.environment;
  const read = (name: string) => readFileSync(join(dataDir, name), "utf8");
  await sign.data("POST", "/config/main", { config: { sync: { key: "the-key-of-the-wall" } } });
  const stocks = { plugin: "stocks", enabled: false, coingecko_key: "a-key-for-coins" };
  await sign.data("POST", "/plugins/config", { plugin_id: "coins", config: stocks });
  const before = read("config.json");

  const files = { config: JSON.stringify(THEIRS) };
  const plan = await sign.data("POST", "/import/ledmatrix/plan", files);
  expect([plan.applied, plan.replaced_instances, read("config.json")]).toEqual([false, ["coins"], before]);
  const { copy } = await sign.data("POST", "/import/ledmatrix", files);
  await sign.playing.shows("ROTATION text");
  expect([read(copy), statSync(join(dataDir, copy)).mode & 0o077]).toEqual([
    expect.stringContaining("a-key-for-coins"),
    0,
  ]);
  expect(read("store/secrets.json")).toContain("the-key-of-the-wall");

  // The runner checks the instances that are off too. The bench has no cache, so none can reach the network.
  for (const path of sampleFiles("ledmatrix").filter((each) => basename(each).startsWith("config."))) {
    const config = readFileSync(path, "utf8");
    await sign.data("POST", "/import/ledmatrix", { config });
    const { findings } = await sign.data("POST", "/config/raw/validate", { text: read("config.json") });
    expect(findings, path).toEqual([]);
  }
});
