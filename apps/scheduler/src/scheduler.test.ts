import { describe, expect, it } from "vitest";
import { type NotifyRequest, type PutPageRequest, Standing, Timing } from "@glowsign/proto/scheduling";
import { NotificationClient, PageClient, TimedRequestClient } from "@glowsign/rpc";
import { PlayingBench } from "@glowsign/testing/playing-bench";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { BLUE, fill, GREEN, RED, testPlugin } from "@glowsign/testing/test-plugins";

const [MINUTE, HOUR] = [60_000, 3_600_000];
const LONG = { display_duration: 3600 };
const requester = "tester";
const IDLE = {
  ...testPlugin("idle", "{ render: () => null }"),
  ...testPlugin("broken", `{ render() { throw new Error("No tide."); } }`),
};

const wishFor = (mode: string, durationMs?: number) => ({ mode, durationMs, queue: false });
const show = (sign: PlayingBench, mode: string, durationMs?: number) =>
  sign.onDemand.show({ wish: wishFor(mode, durationMs), requester });
const notify = (sign: PlayingBench, request: Partial<NotifyRequest>) =>
  new NotificationClient(sign.services.connections).notify({
    message: { text: "Fire" },
    urgent: false,
    requester,
    ...request,
  });
const pixelsIn = async (sign: PlayingBench, color: string) => {
  const { rgb } = await sign.frame();
  return rgb
    .toString("hex")
    .match(/.{6}/g)!
    .filter((pixel) => `#${pixel}` === color).length;
};

describe("the scheduler", () => {
  it("takes up the display's place and request after a restart, and only a restart of the sign clears that", async () => {
    const sign = await PlayingBench.start({ plugins: { bands: {}, a: fill(RED) } });
    valueOf(await show(sign, "bands", 50_000));
    await sign.shows("ON_DEMAND bands");
    sign.clock.advance(3000);
    await sign.stop("scheduler", "runner");
    sign.clock.advance(4321);
    const before = await sign.frame();

    await sign.run("scheduler");
    const { active } = valueOf(await sign.onDemand.getOnDemand({})).state!;
    expect([active?.mode, active?.elapsedMs]).toEqual(["bands", 7321]);
    await sign.run("runner");
    await sign.settled();
    expect((await sign.frame()).rgb).toEqual(before.rgb);

    await sign.restartAll();
    expect(valueOf(await sign.onDemand.getOnDemand({})).state?.active).toBeUndefined();
  });

  it("gives a display that restarts the request that is on, at the same pixel", async () => {
    const sign = await PlayingBench.start({ plugins: { a: fill(RED), bands: {} } });
    valueOf(await show(sign, "bands", 50_000));
    await sign.shows("ON_DEMAND bands");
    sign.clock.advance(3000);
    const before = await sign.frame();

    await sign.stop("display", "runner");
    await sign.run("display");
    await sign.shows("ON_DEMAND bands");
    expect((await sign.frame()).rgb).toEqual(before.rgb);
  });

  it("does not stop the picture when the date jumps by months", async () => {
    const sign = await PlayingBench.start({ plugins: { a: fill(RED, LONG) } });
    await sign.shows("ROTATION a");
    await sign.stop("runner");
    sign.clock.jumpTo("2026-09-01T08:00:00Z");
    sign.clock.advance(2000);
    await expect.poll(async () => valueOf(await sign.onDemand.listModes({})).modes[0]?.standing).toBe(Standing.READY);
    valueOf(await sign.onDemand.clear({ keepQueue: false, onlyModes: [], requester }));
    expect(await sign.showing()).toBe("ROTATION a");
  });

  it("says how each mode stands, previews a disabled one, and has a card for an empty one", async () => {
    const night = { display_schedule: { start_time: "22:00", end_time: "06:00" } };
    const plugins = {
      a: fill(RED),
      off: fill(GREEN, { enabled: false }),
      idle: {},
      broken: {},
      night: fill(BLUE, night),
    };
    const sign = await PlayingBench.start({ plugins }, IDLE);
    const { modes } = valueOf(await sign.onDemand.listModes({}));
    expect(modes.map(({ standing }) => Standing[standing])).toEqual([
      "READY",
      "DISABLED",
      "EMPTY",
      "FAILING",
      "OUT_OF_HOURS",
    ]);

    valueOf(await show(sign, "off"));
    await expect.poll(async () => (await sign.frame()).color).toBe(GREEN);
    valueOf(await show(sign, "idle"));
    await sign.shows("ON_DEMAND idle");
    expect(await pixelsIn(sign, "#ffffff")).toBeGreaterThan(20);
  });

  it("refuses what it cannot do, with the cause, and keeps a history of the rest", async () => {
    const sign = await PlayingBench.start({ plugins: { hockey: fill(RED) } });
    expect(failureOf(await show(sign, "hocky"))).toMatchObject({ code: "NOT_FOUND", hint: 'Did you mean "hockey"?' });
    expect(failureOf(await show(sign, "a b")).reason).toBe("NAME_INVALID");
    expect(failureOf(await show(sign, "hockey", NaN)).reason).toBe("DURATION_INVALID");
    expect(failureOf(await notify(sign, { message: { text: "Hi", icon: "bel" } })).hint).toBe('Did you mean "bell"?');
    expect(failureOf(await notify(sign, { message: { text: "Hi", color: "reddish" } })).message).toContain("reddish");

    valueOf(await show(sign, "hockey"));
    valueOf(await notify(sign, { urgent: true }));
    await sign.restartAll();
    const history = async () =>
      valueOf(await sign.onDemand.listHistory({})).entries.map((entry) => [
        entry.requester,
        entry.action,
        entry.subject,
      ]);
    await expect.poll(history).toEqual([
      [requester, "notify urgently", "Fire"],
      [requester, "show", "hockey"],
    ]);
  });

  it("does not deny a mode of an instance that the runner has yet to describe", async () => {
    const sign = await PlayingBench.start({ plugins: { a: fill(RED) } });
    await sign.stop("runner");
    sign.edit({ plugins: { a: fill(RED), hockey: fill(GREEN) } });
    await expect.poll(async () => failureOf(await show(sign, "hockey_live")).reason).toBe("MODES_NOT_KNOWN");
    expect(failureOf(await show(sign, "a_live")).reason).toBe("MODE_UNKNOWN");
    await sign.run("runner");
    await expect.poll(async () => failureOf(await show(sign, "hockey_live")).reason).toBe("MODE_UNKNOWN");
  });

  it("draws an emergency with no runner and no store", async () => {
    const sign = await PlayingBench.start({ plugins: { a: fill(RED) } });
    await sign.stop("runner", "store");
    valueOf(await notify(sign, { urgent: true, message: { text: "Fire", color: GREEN, icon: "flame", progress: 50 } }));
    await sign.shows("NOTIFICATION");
    expect(await pixelsIn(sign, GREEN)).toBeGreaterThan(100);
  });
});

describe("a timed request", () => {
  const add = (sign: PlayingBench, timing: Partial<Timing>) =>
    new TimedRequestClient(sign.services.connections).addTimedRequest({
      wish: wishFor("b", 5000),
      timing: Timing.create(timing),
      requester,
    });
  const settings = { timezone: "Asia/Tokyo", plugins: { a: fill(RED, LONG), b: fill(GREEN, { enabled: false }) } };

  it("outlives a restart, and is gone once it was for once", async () => {
    const sign = await PlayingBench.start(settings);
    const requests = new TimedRequestClient(sign.services.connections);
    valueOf(await add(sign, { at: "9:10pm" }));
    const repeating = valueOf(await add(sign, { cron: "30 21 * * *" })).request!;
    await sign.restartAll();

    sign.clock.advance(10 * MINUTE);
    await expect.poll(async () => (await sign.frame()).color).toBe(GREEN);
    expect(valueOf(await requests.listTimedRequests({})).requests).toEqual([repeating]);
    expect(repeating.nextEpochMs).toBe(Date.parse("2026-03-02T21:30:00+09:00"));
    valueOf(await requests.removeTimedRequest({ id: repeating.id, requester }));
    expect(valueOf(await requests.listTimedRequests({})).requests).toEqual([]);
  });

  it("is refused past 100, however many come at once", async () => {
    const sign = await PlayingBench.start(settings);
    for (let count = 0; count < 98; count++) valueOf(await add(sign, { everyMinutes: 60 }));
    const answers = await Promise.all([1, 2, 3].map(() => add(sign, { everyMinutes: 60 })));
    expect(answers.filter((answer) => answer.isErr()).map((answer) => failureOf(answer).reason)).toEqual([
      "TOO_MANY_TIMED_REQUESTS",
    ]);
  });

  it("is read in the sign's zone, or refused with the cause", async () => {
    const sign = await PlayingBench.start(settings);
    const nextOf = async (at: string) => new Date(valueOf(await add(sign, { at })).request!.nextEpochMs!).toISOString();
    expect([await nextOf("7:00"), await nextOf("2026-04-01 09:00"), await nextOf("2026-04-01T09:00Z")]).toEqual([
      "2026-03-02T22:00:00.000Z",
      "2026-04-01T00:00:00.000Z",
      "2026-04-01T09:00:00.000Z",
    ]);
    for (const [timing, cause] of [
      [{ at: "2026-01-01T09:00" }, "has passed"],
      [{ at: "2026-02-30T09:00" }, "no time"],
      [{ cron: "* * *" }, "five fields"],
      [{ cron: "61 * * * *" }, "cannot be read"],
      [{ cron: "0 0 30 2 *" }, "never comes due"],
      [{}, "does not say when"],
    ] as const) {
      expect(failureOf(await add(sign, timing)).message).toContain(cause);
    }
  });
});

describe("a pushed page", () => {
  const put = (sign: PlayingBench, request: Partial<PutPageRequest>) =>
    new PageClient(sign.services.connections).putPage({ name: "power", requester, ...request });

  it("is in the rotation until its lifetime ends, a restart notwithstanding", async () => {
    const sign = await PlayingBench.start({ plugins: {} });
    valueOf(await put(sign, { sceneJson: JSON.stringify({ type: "rect", color: BLUE }), lifetimeMs: HOUR }));
    await expect.poll(async () => (await sign.frame()).color).toBe(BLUE);
    await sign.restartAll();
    await expect.poll(async () => (await sign.frame()).color).toBe(BLUE);

    sign.clock.advance(HOUR);
    await sign.shows("STANDBY");
    await sign.restartAll();
    expect(valueOf(await new PageClient(sign.services.connections).listPages({})).pages).toEqual([]);
  });

  it.each(["2026-09-01T08:00:00Z", "2025-01-01T08:00:00Z"])(
    "keeps the life that it has left when the date is set to %s",
    async (date) => {
      const sign = await PlayingBench.start({ plugins: {} });
      const pages = new PageClient(sign.services.connections);
      const expiries = async () => valueOf(await pages.listPages({})).pages.map(({ expiresEpochMs }) => expiresEpochMs);
      valueOf(await put(sign, { message: { text: "3 kW" }, lifetimeMs: HOUR }));
      sign.clock.jumpTo(date);
      sign.clock.advance(2000);
      await expect.poll(expiries).toEqual([Date.parse(date) + HOUR]);

      // Writes go in order, so the new date is on disk by this answer.
      valueOf(await put(sign, { name: "other", message: { text: "Hi" } }));
      await sign.restartAll();
      expect(await expiries()).toEqual([Date.parse(date) + HOUR, undefined]);
    },
  );

  it("is refused past 50, however many come at once, unless it replaces one", async () => {
    const sign = await PlayingBench.start({ plugins: {} });
    const push = (name: string) => put(sign, { name, message: { text: name } });
    for (let count = 0; count < 48; count++) valueOf(await push(`p${count}`));
    const answers = await Promise.all(["x", "y", "z", "p0"].map(push));
    expect(answers.filter((answer) => answer.isErr()).map((answer) => failureOf(answer).reason)).toEqual([
      "TOO_MANY_PAGES",
    ]);
  });

  it("is replaced under its name, and refused if it cannot be drawn or takes an instance's name", async () => {
    const sign = await PlayingBench.start({ plugins: { a: fill(RED, { enabled: false }) } });
    for (const color of [GREEN, BLUE]) {
      valueOf(await put(sign, { name: "__proto__", message: { text: "3 kW", color } }));
      await expect.poll(() => pixelsIn(sign, color)).toBeGreaterThan(20);
    }
    expect(valueOf(await new PageClient(sign.services.connections).listPages({})).pages).toHaveLength(1);
    expect(failureOf(await put(sign, { name: "a", message: { text: "Hi" } })).reason).toBe("NAME_TAKEN");
    expect(failureOf(await put(sign, { sceneJson: '{"type":"blink"}' }))).toMatchObject({
      code: "INVALID_ARGUMENT",
      message: expect.stringContaining("blink"),
    });
  });
});
