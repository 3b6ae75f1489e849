import type { Worker } from "node:worker_threads";
import { expect, it, onTestFinished } from "vitest";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { INPUT, pluginSource, SandboxBench, TARGET, textsOf } from "./fixtures/bench.js";

/** Hands over each worker that is started from now on. */
function onEachWorker(listener: (worker: Worker) => void): () => void {
  const stop = () => void process.off("worker", listener);
  process.on("worker", listener);
  onTestFinished(stop);
  return stop;
}

it("says so when a worker cannot start, and tries anew for the next call", async () => {
  const bench = new SandboxBench();
  const bundle = await bench.bundle(pluginSource('render: () => text("tick")'));
  const spare = onEachWorker((worker) => void worker.terminate());
  expect(failureOf(await bench.start(bundle)).reason).toBe("SANDBOX_UNAVAILABLE");
  spare();
  expect(await textsOf(valueOf(await bench.start(bundle)))).toEqual(["tick"]);
});

it("fails only the call that was running when its workers die", async () => {
  const bench = new SandboxBench({ sliceMs: 600_000, renderComputeMs: 600_000 });
  onEachWorker((worker) => {
    worker.on("message", ({ type }: { type: string }) => void (type === "log" && worker.terminate()));
  });
  const clock = await bench.load('render: () => text("tick")');
  const fatal = await bench.load('render() { console.log("now"); for (;;); }');
  const [crash, texts] = await Promise.all([fatal.draw(INPUT, "", TARGET), textsOf(clock)]);
  expect(failureOf(crash).reason).toBe("PLUGIN_CRASHED");
  expect(texts).toEqual(["tick"]);
});

it("brings a slow call back to the shared worker once it has been quick three times", async () => {
  const bench = new SandboxBench({ sliceMs: 200, renderComputeMs: 300, graceMs: 2000 });
  const plugin = await bench.load("render({ stale }) { while (stale); return text(String(++calls)); }", {
    top: "let calls = 0;",
  });
  expect(failureOf(await plugin.draw({ ...INPUT, stale: true }, "", TARGET)).reason).toBe("PLUGIN_TIMEOUT");
  const counts = [];
  for (let call = 0; call < 5; call++) counts.push(await textsOf(plugin));
  // Each worker has a copy of its own. The fourth call may be sent before the third has been timed.
  expect(["1,2,3,1,2", "1,2,3,4,1"]).toContain(counts.join());
});

it("starts a clock before a crowd of looping plugins have each had a whole slice", async () => {
  const bench = new SandboxBench({ sliceMs: 300, renderComputeMs: 600_000 });
  const clock = await bench.load('render: () => text("tick")');
  const crowd = await Promise.all([1, 2, 3, 4, 5, 6].map((n) => bench.load(`render() { for (;;) Math.abs(${n}); }`)));
  const drawings = crowd.map((plugin) => plugin.draw(INPUT, "", TARGET));
  expect(await textsOf(clock)).toEqual(["tick"]);
  expect(crowd.filter(({ cpuMs }) => cpuMs >= 300).length).toBeLessThan(crowd.length);
  await bench.sandbox.onApplicationShutdown();
  await Promise.all(drawings);
});

it("lets a trusted plugin go ahead of the strangers that start with it", async () => {
  const bench = new SandboxBench({ sliceMs: 300, renderComputeMs: 600_000 });
  const clock = await bench.load('render: () => text("tick")', { isTrusted: true });
  const crowd = await Promise.all([1, 2, 3].map((n) => bench.load(`render() { console.log(${n}); for (;;); }`)));
  const drawings = crowd.map((plugin) => plugin.draw(INPUT, "", TARGET));
  await textsOf(clock);
  expect(bench.logged.length).toBeLessThan(2);
  await bench.sandbox.onApplicationShutdown();
  await Promise.all(drawings);
});

it("lets an instance that is set up go on, instead of setting each of a crowd up for every call", async () => {
  const bench = new SandboxBench({ residentInstances: 3, residentsFirstMs: Infinity });
  const bundle = await bench.bundle(pluginSource('render: () => text("tick")', 'console.log("set up");'));
  const crowd = Array.from({ length: 12 }, async () => {
    const plugin = valueOf(await bench.start(bundle));
    return [await textsOf(plugin), await textsOf(plugin), await textsOf(plugin)].join();
  });
  expect(new Set(await Promise.all(crowd))).toEqual(new Set(["tick,tick,tick"]));
  expect(bench.logged.length).toBeLessThan(24);
});

it("gives an instance that is not set up its turn while those that are never rest", async () => {
  const bench = new SandboxBench({ residentInstances: 1 });
  const clock = await bench.load('render: () => text("tick")');
  const busy = await bench.load("live: () => false");
  let isDrawn = false;
  const pestering = [1, 2, 3].map(async () => {
    while (!isDrawn) valueOf(await busy.inspect(INPUT, []));
  });
  expect(await textsOf(clock)).toEqual(["tick"]);
  isDrawn = true;
  await Promise.all(pestering);
});
