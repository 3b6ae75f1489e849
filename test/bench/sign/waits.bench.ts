import { setTimeout as sleep } from "node:timers/promises";
import { it } from "vitest";
import { BLUE, fill, GREEN, RED } from "@glowsign/testing/test-plugins";
import type { TestSign } from "@glowsign/testing/test-sign";
import { benchSign } from "./bench-sign.js";
import { quantile, report, rounded } from "./figures.js";
import { outsideWorld } from "./outside-world.js";

const TRIES = 41;
const STARTS = 5;

it("from a request or a saved setting to its frame, beside 20 instances", async () => {
  const others = (await outsideWorld()).instances(20);
  const sign = await benchSign({ plugins: { red: fill(RED), green: fill(GREEN), ...others } });
  await sleep(10_000);

  const shows = await waitsMs(sign, [RED, GREEN], (color) =>
    sign.post("/display/show", { mode: color === RED ? "red" : "green", pinned: true }),
  );
  reportMedian("On-demand request to frame", shows, 20);

  const saves = await waitsMs(sign, [BLUE, RED], (color) =>
    sign.post("/plugins/config", { plugin_id: "red", config: { color } }),
  );
  reportMedian("Saved setting to frame", saves, 200);
});

it("from start to the first picture after a power cut, with the network down", async () => {
  const world = await outsideWorld();
  const sign = await benchSign({ plugins: { red: fill(RED, { display_duration: 600 }), ...world.instances(20) } });
  await sleep(10_000);
  world.close();

  const waits: number[] = [];
  while (waits.length < STARTS) {
    await sign.cutPower();
    await sleep(500);
    const startedAtMs = performance.now();
    const [frame] = await Promise.all([sign.panel.shows(RED), sign.restart()]);
    waits.push(frame.receivedAtMs - startedAtMs);
    await sleep(3000);
  }
  reportMedian("Start to first picture", waits, 1000);
});

/** Asks for the two colours in turn, ending on the first. */
async function waitsMs(
  sign: TestSign,
  colors: readonly [string, string],
  ask: (color: string) => Promise<unknown>,
): Promise<number[]> {
  const waits: number[] = [];
  for (let turn = -1; turn < TRIES; turn++) {
    const color = colors[Math.abs(turn) % 2]!;
    const askedAtMs = performance.now();
    const [frame] = await Promise.all([sign.panel.shows(color), ask(color)]);
    // The first only makes sure that the next is a change.
    if (turn >= 0) waits.push(frame.receivedAtMs - askedAtMs);
    await sleep(200);
  }
  return waits;
}

function reportMedian(what: string, waits: readonly number[], atMost: number): void {
  const detail = `The median of ${waits.length}; the longest took ${rounded(Math.max(...waits))}`;
  report(what, { value: quantile(waits, 0.5), unit: "ms", atMost, detail });
}
