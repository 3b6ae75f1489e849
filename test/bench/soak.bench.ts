import { readFileSync } from "node:fs";
import { availableParallelism, loadavg } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { API_PREFIX } from "@glowsign/api";
import { BusySign } from "@glowsign/testing/busy-sign/busy-sign";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { fill, GREEN } from "@glowsign/testing/test-plugins";
import { TEST_TOKEN, type TestSign } from "@glowsign/testing/test-sign";
import { type Footprint, footprintOf, sizesUnder } from "./footprint.js";

const MINUTES = Number(process.env.SOAK_MINUTES ?? 30);
const SAMPLE_COUNT = 180;
/** A round has seven calls that count against a token's 120 a minute. */
const SHORTEST_ROUND_MS = 4000;
/** By how much the last third of the run may exceed the middle one. The first is for caches and histories to fill. */
const ALLOWANCE: Footprint = { memoryMb: 8, handles: 4, threads: 2, diskKb: 32, files: 8 };
/** Memory that swings widely could pass for flat, and still be too much for a Pi. */
const MOST_MEMORY_MB = 250;
const MEASURES = Object.keys(ALLOWANCE) as (keyof Footprint)[];
/** These grow up to a limit, which a slow machine may not reach in time. So they are held to that, and not to a trend. */
const CAPPED = [
  { name: "versions of the settings", files: /store\/history\/\d+\.json$/, most: 100 },
  { name: "bundles", files: /runner\/bundles\/.*\.bundle$/, most: 256 },
];
const OPERATIONS = { files: /operations\.json/, most: 101 };

it("memory, handles and disk stay flat at high churn", { timeout: (MINUTES + 10) * 60_000 }, async () => {
  const temporary = tempFolder();
  const variables = { TMPDIR: temporary };
  const busy = await BusySign.start({ width: 128, height: 32, variables });
  const { sign } = busy;
  const pids = () => Promise.all([sign.pidOf("display"), sign.pidOf("store")]);
  const pidsAtFirst = await pids();

  const samples: Footprint[] = [];
  const sampling = setInterval(
    () => {
      const stored = [sign.dataDir, temporary].flatMap(sizesUnder);
      const uncapped = stored.filter(([path]) => ![...CAPPED, OPERATIONS].some(({ files }) => files.test(path)));
      samples.push(footprintOf(sign.process.family(), new Map(uncapped)));
    },
    (MINUTES * 60_000) / SAMPLE_COUNT,
  );
  const failures: unknown[] = [];
  let [rounds, frames] = [0, 0];
  for (; samples.length < SAMPLE_COUNT; rounds++) {
    busy.news.n++;
    const work = [...busy.changes.map((change) => busy.make(change)), useInstances(sign, rounds), look(sign)];
    const outcomes = await Promise.allSettled([...work, sleep(SHORTEST_ROUND_MS)]);
    failures.push(...outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [String(outcome.reason)] : [])));
    frames += sign.panel.frames.splice(0).length;
  }
  clearInterval(sampling);

  const sixths = [1, 2, 3, 4, 5, 6].map((sixth) => [
    `to minute ${Number(((MINUTES * sixth) / 6).toFixed(1))}`,
    mediansOf(samples, (sixth - 1) / 6, sixth / 6),
  ]);
  const [middle, last] = [mediansOf(samples, 1 / 3, 2 / 3), mediansOf(samples, 2 / 3, 1)];
  const growth = eachMeasure((measure) => last[measure] - middle[measure]);
  console.table({ ...Object.fromEntries(sixths), growth, allowed: ALLOWANCE });
  console.log(
    `${rounds} rounds, ${failures.length} failures, ${frames} frames. ` +
      `Load: ${loadavg()[2]!.toFixed(1)} on ${availableParallelism()} cores.`,
  );
  await busy.expectToWork();

  const stored = sizesUnder(sign.dataDir);
  const { operations } = JSON.parse(readFileSync(join(sign.dataDir, "store", "installs", "operations.json"), "utf8"));
  const counts = CAPPED.map(({ name, files, most }) => ({
    name,
    count: stored.filter(([path]) => files.test(path)).length,
    most,
  }));
  counts.push({ name: "operations", count: operations.length, most: OPERATIONS.most });
  console.table(counts);
  // A new one is written before the oldest is removed.
  expect.soft(counts.filter(({ count, most }) => count > most + 1)).toEqual([]);
  expect
    .soft(
      MEASURES.filter((measure) => growth[measure] > ALLOWANCE[measure]),
      "what grew",
    )
    .toEqual([]);
  const usualPeakMb = Math.max(...[0, 1, 2, 3, 4, 5].map((at) => mediansOf(samples, at / 6, (at + 1) / 6).memoryMb));
  expect.soft(usualPeakMb, "memory in the worst sixth").toBeLessThanOrEqual(MOST_MEMORY_MB);
  expect.soft(failures).toEqual([]);
  expect.soft(await pids(), "no service has started again").toEqual(pidsAtFirst);
});

/** Instances under new names come, are previewed and shown, and go. */
async function useInstances(sign: TestSign, round: number): Promise<void> {
  const instances = {
    [`fill-${round}`]: fill(GREEN),
    [`text-${round}`]: { plugin: "text", text: `Round ${round} of the soak, which is too long to stand still` },
    [`clock-${round}`]: { plugin: "clock" },
    [`lamp-${round}`]: { plugin: "lamp" },
  };
  for (const [name, config] of Object.entries(instances))
    await sign.post("/plugins/instances", { plugin_id: name, config });
  try {
    await sign.running(...Object.keys(instances));
    await sign.post("/plugins/preview", { plugin_id: `text-${round}`, config: { text: `Preview ${round}` } });
    await sign.post("/display/show", { mode: `text-${round}`, duration: 1 });
    await sign.post("/notify", { text: `Notice ${round}`, duration: 1 });
  } finally {
    for (const name of Object.keys(instances)) await sign.call("DELETE", `/plugins/instances/${name}`);
  }
}

/** A viewer comes, and leaves in the middle of each stream. */
async function look(sign: TestSign): Promise<void> {
  for (const route of ["/events", "/display/frames", "/display/frame.png", "/metrics", "/logs"]) {
    const reply = await fetch(sign.url + API_PREFIX + route, { headers: { authorization: `Bearer ${TEST_TOKEN}` } });
    if (!reply.ok) throw new Error(`GET ${route} gave ${reply.status}`);
    const reader = reply.body!.getReader();
    await reader.read();
    await reader.cancel();
  }
}

function mediansOf(samples: readonly Footprint[], fromShare: number, toShare: number): Footprint {
  const part = samples.slice(Math.round(fromShare * samples.length), Math.round(toShare * samples.length));
  return eachMeasure((measure) => part.map((sample) => sample[measure]).sort((a, b) => a - b)[part.length >> 1]!);
}

function eachMeasure(valueOf: (measure: keyof Footprint) => number): Footprint {
  return MEASURES.reduce((all, measure) => ({ ...all, [measure]: Math.round(valueOf(measure)) }), ALLOWANCE);
}
