import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { DdpPanel } from "@glowsign/testing/ddp-panel";
import { PlayingBench } from "@glowsign/testing/playing-bench";
import { valueOf } from "@glowsign/testing/services";
import { BLUE, fill, GREEN, RED, testPlugin } from "@glowsign/testing/test-plugins";

const [MINUTE, HOUR] = [60_000, 3_600_000];
const LONG = { display_duration: 3600 };

/** Red and green by turns, for five seconds each. */
const BLINKER = testPlugin(
  "blinker",
  `{
    render: ({ now }) => sdk.rect({ color: Math.floor(now.getTime() / 5000) % 2 ? "${GREEN}" : "${RED}" }),
    nextRender: ({ now }) => new Date((Math.floor(now.getTime() / 5000) + 1) * 5000),
  }`,
);

const colorOf = async (sign: PlayingBench) => (await sign.frame()).color;
const fileIn = (sign: PlayingBench, ...path: string[]) => join(sign.services.environment.dataDir, "display", ...path);

describe("a display that is alone", () => {
  it("turns a clock over at the exact moment, and stands by when it has run out", async () => {
    const sign = await PlayingBench.start({ plugins: { blinker: {} } }, BLINKER);
    await sign.shows("ROTATION blinker");
    await sign.stop("scheduler", "runner", "store");

    sign.clock.advance(4999);
    expect(await colorOf(sign)).toBe(RED);
    sign.clock.advance(1);
    expect(await colorOf(sign)).toBe(GREEN);
    sign.clock.advance(10 * MINUTE);
    expect([await sign.showing(), await colorOf(sign)]).toEqual(["STANDBY", undefined]);
  });

  it("plays on without the clips that have run out, and goes dark on time", async () => {
    const plugins = { a: fill(BLUE), game: fill(GREEN, { live: true, live_priority: true }) };
    const sign = await PlayingBench.start({ plugins, schedule: { enabled: true, end_time: "13:00" } });
    await sign.shows("LIVE game");
    await sign.stop("scheduler", "runner", "store");

    sign.clock.advance(3 * MINUTE);
    expect([await sign.showing(), await colorOf(sign)]).toEqual(["ROTATION a", BLUE]);
    sign.clock.advance(HOUR);
    expect([await sign.showing(), await colorOf(sign)]).toEqual(["OFF", "#000000"]);
  });

  it("sleeps while the picture is still", async () => {
    const sign = await PlayingBench.start({ plugins: { a: fill(RED, LONG) } });
    await sign.shows("ROTATION a");
    const sleeps = vi.spyOn(sign.clock, "after");
    await sign.stop("scheduler", "runner", "store");
    sleeps.mockClear();
    sign.clock.advance(MINUTE);
    // All that is left is a look each second at whether the date has been set.
    expect(sleeps.mock.calls.filter(([delayMs]) => delayMs !== 1000)).toEqual([]);
  });
});

describe("the fallback", () => {
  it("is the plain rotation at the next boot, with no request and nothing short-lived", async () => {
    const sign = await PlayingBench.start({ plugins: { blinker: {}, a: fill(BLUE), b: fill(GREEN) } }, BLINKER);
    valueOf(await sign.onDemand.show({ wish: { mode: "b", durationMs: Infinity, queue: false }, requester: "tester" }));
    await sign.shows("ON_DEMAND b");
    await sign.stop();

    await sign.run("display");
    const colors = [];
    for (let turn = 0; turn < 3; turn++) {
      colors.push(await colorOf(sign));
      sign.clock.advance(15_000);
    }
    expect(colors).toEqual([BLUE, GREEN, BLUE]);
  });

  it("has every instance once many have loaded", async () => {
    const names = Array.from("abcdefghijkl");
    const sign = await PlayingBench.start({ plugins: Object.fromEntries(names.map((name) => [name, fill(RED)])) });
    valueOf(await sign.onDemand.show({ wish: { mode: "a", queue: false }, requester: "tester" }));
    await sign.shows("ON_DEMAND a");
    await sign.stop();

    await sign.run("display");
    for (const name of names) {
      expect(await sign.showing()).toBe(`ROTATION ${name}`);
      sign.clock.advance(15_000);
    }
  });

  it("is saved soon after a change of settings, and not for what only plays", async () => {
    const sign = await PlayingBench.start({ plugins: { a: fill(RED), blinker: {} } }, BLINKER);
    const savedClips = () => {
      sign.clock.advance(100);
      return readdirSync(fileIn(sign, "clips")).filter((name) => !name.endsWith(".tmp"));
    };
    await expect.poll(savedClips).toHaveLength(1);
    const [red] = savedClips();
    sign.edit({ plugins: { a: fill(BLUE), blinker: {} } });
    await expect.poll(() => savedClips().map((name) => name === red)).toEqual([false]);

    const { ino } = statSync(fileIn(sign, "fallback.bin"));
    for (let minute = 0; minute < 20; minute++) {
      sign.clock.advance(MINUTE);
      await sign.settled();
    }
    await sign.stop();
    expect(statSync(fileIn(sign, "fallback.bin")).ino).toBe(ino);
  });

  it.each(["fallback.bin", "clips"])("is done without, and mended, if %s is damaged", async (damaged) => {
    const sign = await PlayingBench.start({ plugins: { a: fill(RED) } });
    await sign.shows("ROTATION a");
    await sign.stop();
    const file =
      damaged === "clips" ? fileIn(sign, "clips", readdirSync(fileIn(sign, "clips"))[0]!) : fileIn(sign, damaged);
    writeFileSync(file, readFileSync(file).subarray(0, -3));

    await sign.run("display");
    expect(await sign.showing()).toBe("STANDBY");
    await sign.run("store", "runner", "scheduler");
    await expect.poll(() => colorOf(sign)).toBe(RED);
    await sign.stop();
    await sign.run("display");
    expect(await colorOf(sign)).toBe(RED);
  });
});

describe("the outputs", () => {
  it("get the picture at its brightness, again within the second, and follow the settings", async () => {
    const [first, second] = [await DdpPanel.open(64, 32), await DdpPanel.open(64, 32)];
    const on = (panel: DdpPanel, brightness: number) => ({
      display: { hardware: { ...panel.settings.hardware, brightness }, outputs: panel.settings.outputs },
      plugins: { a: fill("#c86400", LONG) },
    });
    const sign = await PlayingBench.start(on(first, 50));
    await expect.poll(() => first.latest?.color).toBe("#643200");

    const sent = first.frames.length;
    sign.clock.advance(1000);
    await expect.poll(() => first.frames.length).toBeGreaterThan(sent);
    sign.edit(on(second, 100));
    await expect.poll(() => second.latest?.color).toBe("#c86400");
  });

  it("say what is wrong with one, while the others go on", async () => {
    const [panel, gone] = [await DdpPanel.open(64, 32), await DdpPanel.open(64, 32)];
    const outputs = [...gone.settings.outputs, ...panel.settings.outputs];
    gone.close();
    const sign = await PlayingBench.start({ display: { outputs }, plugins: { a: fill(RED) } });
    const reasons = async () =>
      valueOf(await sign.display.getDisplayStatus({})).outputs.map(({ error }) => error?.reason);
    await expect.poll(reasons).toEqual(["OUTPUT_UNREACHABLE", undefined]);
    await expect.poll(() => panel.latest?.color).toBe(RED);
  });
});
