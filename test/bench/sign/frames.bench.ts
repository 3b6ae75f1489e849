import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { RULER } from "@glowsign/testing/ruler";
import { benchSign, installOne } from "./bench-sign.js";
import { quantile, report, rounded } from "./figures.js";
import { FrameMeter } from "./frame-meter.js";
import { outsideWorld } from "./outside-world.js";
import { cpuMs } from "./usage.js";

/** Several rounds of the ribbon, so that V8 has compiled every path that a frame takes. */
const WARM_UP_MS = 60_000;
const MEASURED_MS = 30_000;

it.for([
  [128, 32],
  [256, 64],
  [512, 128],
] as const)("CPU a frame at %ix%i", async ([width, height]) => {
  const { sign, meter, bare } = await vegasBesideBareLoop(width, height, { ruler: { length: 1500 } });
  const used = () => [cpuMs(sign.process.family()), cpuMs([bare.pid])] as const;
  await Promise.all([meter.takeGapsMs(), bare.meter.takeGapsMs()]);
  const before = used();
  await sleep(MEASURED_MS);
  const after = used();
  const [frames, bareFrames] = await Promise.all([meter.takeGapsMs(), bare.meter.takeGapsMs()]);

  const [oursMs, floorMs] = [(after[0] - before[0]) / frames.length, (after[1] - before[1]) / bareFrames.length];
  const rate = (1000 * frames.length) / MEASURED_MS;
  const detail = `${rounded(oursMs)} ms against ${rounded(floorMs)}, at ${rounded(rate)} frames a second`;
  report(`CPU a frame, ${width}x${height}`, {
    value: oursMs / floorMs,
    unit: "times the bare loop",
    atMost: 1.5,
    detail,
  });
  expect(rate).toBeGreaterThan(120);
});

it("the gap between frames while 20 plugins update and one is being installed", async () => {
  const world = await outsideWorld();
  // Only the ruler is in the ribbon, so that each frame differs from the last and is sent. The others update and draw.
  const busy = world.instances(20, { update_interval: 5, vegas_mode: "none" });
  const { sign, meter, bare } = await vegasBesideBareLoop(128, 32, { ruler: { length: 15_000 }, ...busy });
  await Promise.all([meter.takeGapsMs(), bare.meter.takeGapsMs()]);
  const [askedBefore, untilMs] = [world.asked(), performance.now() + MEASURED_MS];
  let installs = 0;
  while (performance.now() < untilMs) await installOne(sign, `lamp-${installs++}`);
  const [gaps, bareGaps] = await Promise.all([meter.takeGapsMs(), bare.meter.takeGapsMs()]);

  const [oursMs, floorMs] = [quantile(gaps, 0.99), quantile(bareGaps, 0.99)];
  const detail =
    `${rounded(oursMs)} ms against ${rounded(floorMs)}; the longest, ${rounded(Math.max(...gaps))} against ` +
    `${rounded(Math.max(...bareGaps))}; during ${world.asked() - askedBefore} requests and ${installs} installs`;
  report("Gap between frames, p99", { value: oursMs / floorMs, unit: "times the bare loop", atMost: 1.3, detail });
});

async function vegasBesideBareLoop(width: number, height: number, plugins: object) {
  const [meter, bareMeter] = [await FrameMeter.open(), await FrameMeter.open()];
  const display = {
    hardware: { cols: 64, rows: Math.min(height, 64), chain_length: width / 64, parallel: Math.ceil(height / 64) },
    outputs: [{ type: "ddp", host: "127.0.0.1", port: meter.port }],
    vegas_scroll: { enabled: true, scroll_speed: 125, target_fps: 125 },
  };
  const sign = await benchSign({ display, plugins }, { plugins: RULER });
  const script = fileURLToPath(new URL("bare-loop.js", import.meta.url));
  const loop = spawn(process.env.GLOWSIGN_TEST_NODE ?? process.execPath, [
    script,
    `${bareMeter.port}`,
    `${width}`,
    `${height}`,
  ]);
  onTestFinished(() => void loop.kill());
  await sleep(WARM_UP_MS);
  return { sign, meter, bare: { pid: loop.pid!, meter: bareMeter } };
}
