import { setTimeout as sleep } from "node:timers/promises";
import { it } from "vitest";
import { fill, RED } from "@glowsign/testing/test-plugins";
import type { TestSign } from "@glowsign/testing/test-sign";
import { benchSign, installOne } from "./bench-sign.js";
import { quantile, report, rounded } from "./figures.js";
import { outsideWorld } from "./outside-world.js";
import { cpuMs, pssMb } from "./usage.js";

const SETTLING_MS = 45_000;
const MEASURED_SECONDS = 60;

it("CPU on a still picture", async () => {
  const sign = await benchSign({ plugins: { red: fill(RED) } });
  await sleep(SETTLING_MS);
  const before = cpuMs(sign.process.family());
  await sleep(MEASURED_SECONDS * 1000);
  const value = (cpuMs(sign.process.family()) - before) / (MEASURED_SECONDS * 10);
  report("CPU on a still picture", {
    value,
    unit: "% of a core",
    atMost: 0.5,
    detail: `${rounded(pssMb(sign.process.family()))} MB`,
  });
});

it("memory with Redis and 20 instances of the bundled plugins", async () => {
  const sign = await benchSign({ plugins: (await outsideWorld()).instances(20) });
  await installOne(sign, "lamp");
  await sleep(SETTLING_MS);
  const samples = await sampleMemory(sign, MEASURED_SECONDS);
  const detail = `The median of a minute, which ranged from ${rounded(Math.min(...samples))} to ${rounded(Math.max(...samples))}`;
  report("Memory, PSS", { value: quantile(samples, 0.5), unit: "MB", atMost: 250, detail });
});

it("200 instances against 20", async () => {
  const [few, many] = [await costOf(20), await costOf(200)];
  for (const [measure, unit] of [
    ["seconds", "s until all run"],
    ["cpuSeconds", "s of CPU until then"],
    ["megabytes", "MB"],
  ] as const) {
    const detail = `${rounded(many[measure])} against ${rounded(few[measure])} ${unit}`;
    report(`200 instances against 20, ${measure}`, {
      value: many[measure] / few[measure],
      unit: "times",
      atMost: 10,
      detail,
    });
  }
});

async function costOf(count: number) {
  const plugins = (await outsideWorld()).instances(count);
  const startedAtMs = performance.now();
  const sign = await benchSign({ plugins });
  const [seconds, cpuSeconds] = [(performance.now() - startedAtMs) / 1000, cpuMs(sign.process.family()) / 1000];
  await sleep(SETTLING_MS);
  const megabytes = quantile(await sampleMemory(sign, 10), 0.5);
  await sign.process.stop();
  return { seconds, cpuSeconds, megabytes };
}

async function sampleMemory(sign: TestSign, seconds: number): Promise<number[]> {
  const samples: number[] = [];
  while (samples.length < seconds) {
    await sleep(1000);
    samples.push(pssMb(sign.process.family()));
    sign.panel.frames.length = 0;
  }
  return samples;
}
