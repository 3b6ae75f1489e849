import { describe, expect, it, vi } from "vitest";
import { errAsync, ok, okAsync, status } from "@glowsign/status";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { INPUT, laterReply, pluginSource, SandboxBench, TARGET, textsOf } from "./fixtures/bench.js";
import { DEFAULT_LIMITS } from "./limits.js";

const QUICK = { sliceMs: 100, graceMs: 100, renderComputeMs: 300, updateComputeMs: 300 };
/** One call of a built-in that would take days, and never looks at the interrupt handler. */
const STICK = "Array.prototype.indexOf.call({ length: 2 ** 50 }, 1)";
const spin = (ms: number) => `for (const end = Date.now() + ${ms}; Date.now() < end; );`;

// The tests below shorten these, as they would otherwise have to wait them out.
it("gives update 30 s, of which 5 s computing, and render 2 s", () => {
  expect(DEFAULT_LIMITS).toMatchObject({ updateMs: 30_000, updateComputeMs: 5000, renderComputeMs: 2000 });
});

describe("a plugin that throws", () => {
  it("is reported with the author's own file and line", async () => {
    const bench = new SandboxBench();
    const bundle = await bench.bundle({
      ...pluginSource(
        `update: () => table(),\nrender: () => text(sdk.formatDate("soon")),\nlive() { throw "plain"; }`,
        'import { table } from "./lib/tide table.js";',
      ),
      "lib/tide table.ts":
        'interface Unused { a: 1 }\n\nexport function table() {\n  throw new Error("no tide table");\n}',
    });
    const plugin = valueOf(await bench.start(bundle));
    expect(failureOf(await plugin.update(INPUT))).toMatchObject({
      reason: "PLUGIN_THREW",
      message: "no tide table (lib/tide table.ts:4)",
    });
    expect(failureOf(await plugin.draw(INPUT, "", TARGET)).message).toBe(
      'RangeError: "soon" is not a date. (index.ts:4)',
    );
    expect(failureOf(await plugin.inspect(INPUT, [])).message).toBe("plain");
  });

  it("can give the owner a hint of its own, or that of its cause", async () => {
    const bench = new SandboxBench();
    const own = await bench.run('throw new sdk.PluginError("No such port.", { hint: "Check station." });');
    expect(failureOf(own)).toMatchObject({ message: "No such port. (index.ts:3)", hint: "Check station." });
    const fetchText = () => errAsync(status("NOT_FOUND", "HTTP_404", "It is not there.", { hint: "Check the URL." }));
    const wrapped = await bench.run(
      'await http.text("https://a.example").catch((cause) => { throw new sdk.PluginError("No tides.", { cause }); });',
      { host: { fetchText } },
    );
    expect(failureOf(wrapped)).toMatchObject({ message: "No tides. (index.ts:3)", hint: "Check the URL." });
  });

  it("where nothing awaits it finds that in its log", async () => {
    const bench = new SandboxBench();
    const storageSet = () => errAsync(status("RESOURCE_EXHAUSTED", "STORAGE_FULL", "It is full."));
    const body = `[1].forEach(async () => { await null; throw new Error("lost"); });
      const late = http.text("https://a.example");
      await storage.keys();
      await storage.keys();
      await late.catch(() => {});
      await Promise.allSettled([Promise.reject(1)]);
      storage.set("a", 1);`;
    valueOf(await bench.run(body, { host: { storageSet } }));
    await expect.poll(() => bench.logged).toHaveLength(2);
    expect(bench.logged).toContain("error: A promise was rejected, and nothing awaited it: lost (index.ts:3)");
    expect(bench.logged).toContainEqual(expect.stringContaining("It is full."));
  });

  it("at import fails to load", async () => {
    const bench = new SandboxBench();
    const failure = failureOf(await bench.start(await bench.bundle(pluginSource("", "setTimeout(() => {}, 1);"))));
    expect(failure).toMatchObject({
      message: expect.stringMatching(/setTimeout.*\(index.ts:2\)/),
      hint: expect.stringMatching(/no timers/),
    });
  });
});

it("a misspelt hook is pointed out in the plugin's log", async () => {
  const bench = new SandboxBench();
  await bench.load("updat() {}, describeTide() {}");
  expect(bench.logged).toEqual(['warn: "updat" is not a hook, so it is never called. Did you mean "update"?']);
});

describe("a plugin that takes too long", () => {
  it.each(
    Object.entries({
      loops: "for (;;);",
      "catches its interruption": "for (;;) try { for (;;); } catch {} finally { continue; }",
      "loops in promise jobs": "const again = () => { Promise.resolve().then(again); }; again();",
      "loops in async functions": "for (;;) (async () => { for (;;); })().catch(() => {});",
      "backtracks in a pattern": '/(a+)+$/.test("a".repeat(60) + "b");',
      "sticks in a built-in": `${STICK};`,
      "keeps the host's helpers busy": 'for (;;) sdk.measureText("word ".repeat(2000));',
    }),
  )("is stopped when it %s, and works again afterwards", async (_, code) => {
    const plugin = await new SandboxBench(QUICK).load(
      `render({ stale }) { if (stale) { ${code} } return text("fine"); }`,
    );
    expect(failureOf(await plugin.draw({ ...INPUT, stale: true }, "", TARGET))).toMatchObject({
      reason: "PLUGIN_TIMEOUT",
      message: expect.stringContaining("render went over the limit of 0.3 s of computing"),
    });
    expect(await textsOf(plugin)).toEqual(["fine"]);
  });

  it("is stopped at import, and told where", async () => {
    const bench = new SandboxBench(QUICK);
    const failure = failureOf(await bench.start(await bench.bundle(pluginSource("", "for (;;) Math.abs(1);"))));
    expect(failure.message).toBe("Loading the plugin went over the limit of 0.3 s of computing. (index.ts:2)");
  });

  it("is stopped when it hangs", async () => {
    const failure = failureOf(await new SandboxBench({ updateMs: 100 }).run("await new Promise(() => {});"));
    expect(failure).toMatchObject({
      reason: "PLUGIN_TIMEOUT",
      message: "update did not finish within the limit of 0.1 s.",
    });
  });

  it("is stopped when it hangs after a long spell of computing", async () => {
    const bench = new SandboxBench({ sliceMs: 20, graceMs: 2000, updateMs: 500 });
    const failure = failureOf(await bench.run("for (let i = 0; i < 2e6; i++); await new Promise(() => {});"));
    expect(failure.message).toBe("update did not finish within the limit of 0.5 s.");
  });

  it("is not waited for when a hook that has to answer at once does not", async () => {
    const plugin = await new SandboxBench().load("render: () => ({ then() {} })");
    expect(failureOf(await plugin.draw(INPUT, "", TARGET)).message).toBe("render has to answer at once, and did not.");
  });

  it("is stopped when its computing adds up between waits", async () => {
    const failure = failureOf(await new SandboxBench(QUICK).run(`for (;;) { ${spin(20)} await storage.keys(); }`));
    expect(failure.message).toContain("update went over the limit of 0.3 s of computing");
  });

  it("holds up no other plugin while it uses up its time", async () => {
    const bench = new SandboxBench({ ...QUICK, renderComputeMs: 600_000 });
    const clock = await bench.load('render: () => text("tick")');
    const bad = await Promise.all(["for (;;);", STICK].map((code) => bench.load(`render() { ${code} }`)));
    const drawings = bad.map((plugin) => plugin.draw(INPUT, "", TARGET));
    expect(await textsOf(clock)).toEqual(["tick"]);
    for (const plugin of bad) plugin.unload();
    expect((await Promise.all(drawings)).map((result) => failureOf(result).code)).toEqual(["CANCELLED", "CANCELLED"]);
  });

  it("does not keep a running clock behind all the others that start with it", async () => {
    const bench = new SandboxBench({ ...QUICK, sliceMs: 300, renderComputeMs: 600_000 });
    const clock = await bench.load('render: () => text("tick")');
    await textsOf(clock);
    const bad = await Promise.all([1, 2, 3, 4].map((n) => bench.load(`render() { console.log(${n}); for (;;); }`)));
    const drawings = bad.map((plugin) => plugin.draw(INPUT, "", TARGET));
    await textsOf(clock);
    expect(bench.logged.length).toBeLessThan(2);
    await bench.sandbox.onApplicationShutdown();
    await Promise.all(drawings);
  });

  it("costs an innocent update nothing when its worker is terminated", async () => {
    const bench = new SandboxBench(QUICK);
    const { reply, give } = laterReply<string>();
    const fetchText = vi.fn(() => reply);
    const innocent = await bench.load(
      `async update({ http, storage, log }) {
        log.info("counting");
        await storage.set("count", ((await storage.get("count")) ?? 0) + 1);
        return http.text("https://a.example", { body: "once" });
      }`,
      { host: { fetchText } },
    );
    const updating = innocent.update(INPUT);
    await expect.poll(() => fetchText).toHaveBeenCalled();
    expect(failureOf(await bench.run(STICK)).reason).toBe("PLUGIN_TIMEOUT");
    give(ok("sent"));

    expect(valueOf(await updating)).toBe('"sent"');
    expect(fetchText).toHaveBeenCalledOnce();
    expect(bench.stored.get("count")).toBe("1");
    expect(bench.logged).toEqual(["info: counting"]);
  });
});

describe("an honest plugin", () => {
  it("that needs more than a slice gets its full time on the second worker, which ends when idle", async () => {
    const bench = new SandboxBench({ sliceMs: 20, graceMs: 2000, idleMs: 1 });
    const plugin = await bench.load(`update() { ${spin(300)} return ++calls; }`, { top: "let calls = 0;" });
    expect(valueOf(await plugin.update(INPUT))).toBe("1");
    await expect.poll(async () => valueOf(await plugin.update(INPUT))).toBe("1");
  });

  it("is not charged for waiting in the queue or for its images", async () => {
    const bench = new SandboxBench({ sliceMs: 600, renderComputeMs: 600, updateMs: 400 });
    const { reply, give } = laterReply<never>();
    const picture = () => reply;
    const honest = await bench.load(`update: () => 1, render: () => image({ id: "a", width: 1, height: 1 })`, {
      host: { picture },
    });
    const bad = await bench.load("render() { for (;;); }");
    const [drawing, looping, updating] = [
      honest.draw(INPUT, "", TARGET),
      bad.draw(INPUT, "", TARGET),
      honest.update(INPUT),
    ];

    expect(valueOf(await updating)).toBe("1");
    expect(failureOf(await looping).reason).toBe("PLUGIN_TIMEOUT");
    give(ok({ width: 1, height: 1, frames: [{ rgba: new Uint8Array(4), durationMs: 0 }] } as never));
    expect(valueOf(await drawing)).toBeDefined();
  });
});

describe("a greedy plugin", () => {
  it("is stopped when it recurses, also inside a built-in", async () => {
    const bench = new SandboxBench();
    expect(failureOf(await bench.run("const deeper = (n) => deeper(n + 1) + 1; deeper(0);"))).toMatchObject({
      reason: "PLUGIN_STACK_OVERFLOW",
      message: expect.stringContaining("(index.ts:3)"),
    });
    for (const code of [
      'JSON.parse("[".repeat(1e6));',
      'eval("(".repeat(1e6));',
      "let a = []; for (let i = 0; i < 1e5; i++) a = [a]; return a;",
    ]) {
      expect(failureOf(await bench.run(code)).reason).toBe("PLUGIN_STACK_OVERFLOW");
    }
  });

  it("gets the memory that it may have, and cannot catch running out", async () => {
    const bench = new SandboxBench();
    const take = (mb: number) =>
      `const kept = []; try { while (kept.length < ${mb}) kept.push(new Uint8Array(1 << 20).fill(1)); } catch {} return kept.length;`;
    expect(valueOf(await bench.run(take(30)))).toBe(30);
    expect(valueOf(await bench.run(take(126), { memoryLimitMb: 128 }))).toBe(126);
    expect(failureOf(await bench.run(take(129), { memoryLimitMb: 128 })).message).toContain("limit of 128 MB");
    const failure = { reason: "PLUGIN_OUT_OF_MEMORY", message: "update went over the limit of 32 MB of memory." };
    expect(failureOf(await bench.run(take(33)))).toMatchObject(failure);
    expect(
      failureOf(
        await bench.run('await http.text("https://a.example")', {
          host: { fetchText: () => okAsync("x".repeat(4e7)) },
        }),
      ),
    ).toMatchObject(failure);
  });

  it("is set up anew once it has swollen, and otherwise keeps its variables", async () => {
    const plugin = await new SandboxBench().load("update: ({ config }) => kept.push(new Uint8Array(config))", {
      top: "const kept = [];",
    });
    const counts = [];
    for (const configJson of ["1", "2e7", "1"]) counts.push(valueOf(await plugin.update({ ...INPUT, configJson })));
    expect(counts).toEqual(["1", "2", "1"]);
  });

  it("has its log cut down", async () => {
    const bench = new SandboxBench();
    valueOf(
      await bench.run(
        'console.error("word ".repeat(1e4)); for (let i = 0; i < 2000; i++) { log.info(i); if (i % 50 === 0) await storage.keys(); }',
      ),
    );
    expect(bench.logged).toHaveLength(101);
    expect(bench.logged[0]!.length).toBeLessThan(2010);
    expect(bench.logged.at(-1)).toBe("warn: Lines were dropped: the limit is 100 in 10 s.");
  });

  it("has only a few calls to the host under way at a time", async () => {
    const { reply, give } = laterReply<string>();
    const fetchText = vi.fn(() => reply);
    const plugin = await new SandboxBench().load(
      'update: async ({ http }) => (await Promise.all(Array.from({ length: 50 }, (_, i) => http.text("https://a.example/" + i)))).length',
      { host: { fetchText } },
    );
    const updating = plugin.update(INPUT);
    await textsOf(plugin);
    expect(fetchText).toHaveBeenCalledTimes(8);
    give(ok(""));
    expect(valueOf(await updating)).toBe("50");
  });

  it("is stopped when it floods the host", async () => {
    const bench = new SandboxBench();
    const cases = {
      "for (;;) storage.keys();": "500 calls at a time",
      "for (;;) await Promise.all(Array.from({ length: 400 }, () => storage.keys()));": "2000 calls",
      'for (const big = "x".repeat(1e6); ; ) storage.set("a", big);': "8 MB at a time",
    };
    for (const [code, limit] of Object.entries(cases)) {
      expect(failureOf(await bench.run(code))).toMatchObject({
        reason: "PLUGIN_TOO_MANY_CALLS",
        message: expect.stringContaining(limit),
      });
    }
  });

  it("is refused data and scenes that are absurd", async () => {
    const bench = new SandboxBench();
    expect(failureOf(await bench.run('return "x".repeat(11e6);', { memoryLimitMb: 128 })).message).toContain(
      "over the limit of 10 MB",
    );
    const scenes = {
      'ticker([rect({ width: 1e9, height: 32, color: "#fff" })])': /width|limit/,
      "row(Array.from({ length: 30000 }, () => rect({})))": /20,000 nodes/,
      "Array.from({ length: 100 }).reduce((inner) => row([inner]), rect({}))": /64 levels/,
      'text("x".repeat(5e6))': /limit of 4 MB/,
      "({ type: 'constructor' })": /no widget/,
    };
    for (const [scene, message] of Object.entries(scenes)) {
      expect(failureOf(await (await bench.load(`render: () => ${scene}`)).draw(INPUT, "", TARGET)).message).toMatch(
        message,
      );
    }
  });
});

describe("a prying plugin", () => {
  it("sees nothing of Node or of another instance", async () => {
    const bench = new SandboxBench();
    valueOf(await bench.run('globalThis.left = Object.prototype.left = "behind";'));
    const names = '["process", "require", "Buffer", "fetch", "WebAssembly", "left"]';
    const seen = await bench.run(
      `return [...new Set(${names}.map((name) => typeof Function("return globalThis")()[name]))];`,
    );
    expect(valueOf(seen)).toEqual(["undefined"]);
  });

  it("cannot reach the host from a pure hook", async () => {
    const bench = new SandboxBench();
    const plugin = await bench.load(
      'update({ storage }) { kept = storage; }, render() { kept.set("a", 1).catch((error) => console.warn(error.message)); return null; }',
      { top: "let kept;" },
    );
    valueOf(await plugin.update(INPUT));
    await textsOf(plugin);
    expect(bench.stored.size).toBe(0);
    expect(bench.logged).toEqual([expect.stringContaining("only during update")]);
  });

  it("gains nothing by using the gate itself", async () => {
    const calls = [
      ["constructor", "[]"],
      ["request", '["picture"]'],
      ["request", '["storageGet", {}]'],
      ["decodeText", '[{ "length": 2e9 }]'],
      ["formatDate", "{"],
    ];
    const replies = await new SandboxBench().run(
      `return ${JSON.stringify(calls)}.map((call) => "error" in JSON.parse(__glowsignGate(...call)));`,
    );
    expect(valueOf(replies)).toEqual(calls.map(() => true));
  });
});
