import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { Module } from "@nestjs/common";
import { describe, expect, it } from "vitest";
import { SetEntryRequest, Tier } from "@glowsign/proto/cache";
import { SettingsServiceService, WatchInstancesResponse, WatchSettingsResponse } from "@glowsign/proto/store";
import { type Call, Latest, RpcController } from "@glowsign/rpc";
import { startService } from "@glowsign/service";
import { signSchema } from "@glowsign/settings";
import { CacheBench } from "@glowsign/testing/cache-bench";
import { mockHttp } from "@glowsign/testing/mock-http";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { KB, MB } from "../bounds/sizes.js";

const DAY_MS = 24 * 3600_000;

/** Starts a store with these `cache` settings, and waits until the cache follows them. */
async function configure(bench: CacheBench, cache: object) {
  const signJson = new Latest<string>();
  signJson.set(JSON.stringify(signSchema.parse({ cache: { ...cache, strategies: { news: 7 } } })));
  @RpcController(SettingsServiceService)
  class Controller {
    watchSettings(_request: unknown, { signal }: Call) {
      return signJson.stream(signal, (json) => WatchSettingsResponse.create({ signJson: json }));
    }
    watchInstances(_request: unknown, { signal }: Call) {
      return signJson.stream(signal, (json) => WatchInstancesResponse.create({ signJson: json }));
    }
  }
  @Module({ controllers: [Controller] })
  class Store {}
  await bench.services.start((context) => startService("store", Store, context));
  const newsAgeMs = async () => {
    await bench.set("probe", "", { strategy: "news", tier: Tier.MEMORY }, "probe");
    return (await bench.list("probe")).entries[0]!.expiresEpochMs - bench.clock.epochMs();
  };
  await expect.poll(newsAgeMs).toBe(7000);
}

describe("a value", () => {
  it("lives a day, or as set, or for ever", async () => {
    const bench = await new CacheBench().start();
    await bench.set("day", "");
    await bench.set("weather", "w", { strategy: "weather" });
    await bench.set("ever", "e", { maxAgeMs: Infinity });
    const all = () => Promise.all(["weather", "day", "ever"].map((key) => bench.get(key)));
    bench.clock.advance(299_999);
    expect(await all()).toEqual(["w", "", "e"]);
    await bench.start();
    bench.clock.advance(1);
    expect(await all()).toEqual([undefined, "", "e"]);
    bench.clock.advance(DAY_MS - 300_000);
    expect(await all()).toEqual([undefined, undefined, "e"]);
    expect(await bench.list()).toMatchObject({
      entries: [{ namespace: "tide", key: "ever", tier: Tier.PERSISTENT, sizeBytes: 1, expiresEpochMs: Infinity }],
      namespaces: [{ namespace: "tide", hits: 3, misses: 3 }],
    });
  });

  it("lasts as long as its tier, and leaves no older self in another", async () => {
    const bench = await new CacheBench().start();
    await bench.set("memory", "old");
    await bench.start();
    await bench.set("memory", "m", { tier: Tier.MEMORY });
    await bench.set("temporary", "t", { tier: Tier.TEMPORARY });
    await bench.set("persistent", "p", { tier: Tier.PERSISTENT });
    const all = () => Promise.all(["memory", "temporary", "persistent"].map((key) => bench.get(key)));
    expect(await all()).toEqual(["m", "t", "p"]);
    await bench.start();
    expect(await all()).toEqual([undefined, "t", "p"]);
    await bench.stop();
    rmSync(bench.systemTemp, { recursive: true });
    await bench.start();
    expect(await all()).toEqual([undefined, undefined, "p"]);
  });

  it("is invalidated alone, with its namespace or with everything, for good", async () => {
    const bench = await new CacheBench().start();
    const invalidate = async (namespace?: string, key?: string) =>
      valueOf(await bench.cache.invalidate({ namespace, key })).count;
    for (const key of ["a", "__proto__", "../b"]) await bench.set(key, "1");
    await bench.set("a", "2", {}, "other");
    await bench.start();
    await bench.set("unwritten", "1");
    await bench.set("expired", "1", { maxAgeMs: 0 });
    await bench.text((await mockHttp(() => ({}))).url);
    expect([await invalidate("tide", "a"), await invalidate("tide", "a"), await invalidate("tide")]).toEqual([1, 0, 3]);
    expect([await bench.get("a"), await bench.get("a", "other")]).toEqual([undefined, "2"]);
    expect(await invalidate()).toBe(2);
    await bench.stop();
    expect(bench.files()).toEqual([]);
  });

  it("has a label that hides the rest of a URL", async () => {
    const bench = await new CacheBench().start();
    const key = "feed:https://ann:secret@example.org/secret?key=secret";
    await bench.set(key, "");
    expect((await bench.list()).entries).toMatchObject([{ key, label: "feed:https://example.org/…" }]);
  });

  it("may have 10 MB, and a key of 1,000 characters", async () => {
    const bench = await new CacheBench().start();
    const names = { namespace: "tide", key: "k".repeat(1000) };
    valueOf(await bench.cache.setEntry(SetEntryRequest.create({ ...names, value: Buffer.alloc(10 * MB) })));
    expect(valueOf(await bench.cache.getEntry(names)).value?.length).toBe(10 * MB);
  });

  it.each([
    [{ namespace: "http" }, "kept for HTTP"],
    [{ namespace: "" }, "1 to 200"],
    [{ key: "k".repeat(1001) }, "1000 characters"],
    [{ value: Buffer.alloc(10 * MB + 1) }, "10 MB"],
    [{ retention: { maxAgeMs: -1 } }, "maxAge"],
  ])("is refused for bad input %#", async (request, message) => {
    const bench = await new CacheBench().start();
    const refusal = await bench.cache.setEntry(SetEntryRequest.create({ namespace: "tide", ...request }));
    expect(failureOf(refusal).message).toContain(message);
  });
});

describe("the settings", () => {
  it("give the default age, the tier and the contact", async () => {
    const bench = await new CacheBench().start();
    await configure(bench, { max_age: "forever", tier: "temporary", contact_url: "https://bücher.example/sign" });
    await bench.set("a", "1");
    expect((await bench.list("tide")).entries).toMatchObject([{ tier: Tier.TEMPORARY, expiresEpochMs: Infinity }]);
    const service = await mockHttp(({ headers }) => ({ body: headers["user-agent"] }));
    expect(await bench.text(service.url)).toBe("Glowsign/1.0 (+https://xn--bcher-kva.example/sign)");
  });

  it.each([Tier.MEMORY, Tier.PERSISTENT])("bound tier %i, and a greedy caller gives way first", async (tier) => {
    const bench = await new CacheBench().start();
    await configure(bench, { memory_mb: 1, persistent_mb: 1 });
    await bench.set("oldest", "kept", { tier }, "modest");
    for (let n = 0; n < 12; n++) await bench.set(`${n}`, randomBytes(200 * KB), { tier });
    if (tier === Tier.PERSISTENT) await bench.start();
    expect(await bench.get("oldest", "modest")).toBe("kept");
    expect((await bench.list("tide")).entries.map(({ key }) => key)).toEqual(["10", "11", "7", "8", "9"]);
  });
});
