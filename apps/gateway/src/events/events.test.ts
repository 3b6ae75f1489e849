import { expect, test, vi } from "vitest";
import { TOPIC_ROUTES, TOPICS } from "@glowsign/api";
import { ok, type Result, type Status } from "@glowsign/status";
import { ApiBench } from "@glowsign/testing/api-bench";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { valueOf } from "@glowsign/testing/services";
import { BLUE, fill, RED } from "@glowsign/testing/test-plugins";
import { EventFeed } from "./event.feed.js";
import type { TopicSources } from "./topic.sources.js";

test("each topic begins as its route's value, and then tells of every change", async () => {
  const plugins = { red: fill(RED, { display_duration: 10 }), blue: fill(BLUE) };
  const sign = await ApiBench.start({ plugins });
  const { playing } = sign;
  await playing.shows("ROTATION red");
  const heard = await sign.listen("/events");
  const newest = (topic: string) => heard[topic]?.at(-1)?.data;
  for (const topic of TOPICS) {
    await vi.waitFor(async () => expect(newest(topic)).toEqual(await sign.data("GET", TOPIC_ROUTES[topic])), 20_000);
  }

  playing.clock.advance(10_000);
  await expect.poll(() => newest("display")).toMatchObject({ mode: "blue", elapsed: 0 });

  await sign.data("POST", "/display/show", { mode: "red", duration: 4 });
  await sign.data("POST", "/display/show", { mode: "blue", duration: 60, queue: true });
  await expect.poll(() => newest("queue").queue).toMatchObject([{ mode: "blue" }]);
  await sign.data("POST", "/notify", { text: "Tea", expires_in: 6 });
  await expect.poll(() => newest("notifications").notifications).toMatchObject([{ text: "Tea", on_screen: false }]);
  playing.clock.advance(4000);
  await expect.poll(() => newest("on_demand")).toMatchObject({ mode: "blue", remaining: 60 });
  playing.clock.advance(2000);
  await expect.poll(() => newest("notifications").notifications).toEqual([]);

  const late = await sign.listen("/events?topics=on_demand", await sign.viewerToken());
  await expect.poll(() => late).toMatchObject({ on_demand: [{ data: { elapsed: 2, remaining: 58 } }] });

  playing.edit({ display: { hardware: { brightness: 40 } }, plugins: { ...plugins, flag: {}, lost: {} }, colour: 1 });
  await expect.poll(() => newest("display").brightness).toBe(40);
  await expect
    .poll(() => newest("instances"))
    .toMatchObject({ flag: { state: "running" }, lost: { state: "failing" } });
  await expect.poll(() => newest("modes").modes).toContainEqual(expect.objectContaining({ name: "flag" }));
  await expect
    .poll(() => newest("plugins").plugins)
    .toContainEqual(expect.objectContaining({ id: "flag", enabled: true }));
  await expect.poll(() => newest("settings").warnings).toHaveLength(1);

  await playing.stop("display");
  await expect.poll(() => newest("services").services.display).toEqual({ status: "down", pid: null });
  await expect.poll(() => heard.display?.at(-1)).toMatchObject({ status: "error", reason: "SERVICE_UNAVAILABLE" });
  await playing.run("display");
  await expect.poll(() => newest("services").services.display.status).toBe("up");
  await expect.poll(() => newest("display")?.brightness).toBe(40);
});

test("a topic needs the role of its route", async () => {
  const sign = await ApiBench.start({ plugins: {} });
  const viewer = await sign.viewerToken();
  const refused = await sign.call("GET", "/events?topics=display,operations", undefined, viewer);
  expect(refused.json).toMatchObject({ reason: "ROLE_TOO_LOW", message: expect.stringContaining("operations") });
  expect((await sign.call("GET", "/events?topics=weather")).status).toBe(400);

  const heard = await sign.listen("/events", viewer);
  const open = TOPICS.filter((topic) => topic !== "operations" && topic !== "uploads");
  await expect.poll(() => Object.keys(heard).sort()).toEqual(open.sort());
});

test("readers share a source that runs only while they read, and a slow one skips to the newest", async () => {
  const opened: { signal: AbortSignal; publish: (value: Result<object, Status>) => void }[] = [];
  const display = (signal: AbortSignal, publish: () => void) => opened.push({ signal, publish });
  const clock = new FakeClock();
  const feed = new EventFeed({ byTopic: { display } } as unknown as TopicSources, clock);
  const turn = (mode: string, elapsed: number) => opened[0]?.publish(ok({ mode, duration: 15, elapsed }));
  const lives = [new AbortController(), new AbortController()];
  const [quick, slow] = lives.map(({ signal }) => feed.values("display", signal));
  const next = async (reader: typeof quick) => valueOf((await reader!.next()).value!);
  expect(opened).toEqual([]);

  const firsts = Promise.all([next(quick), next(slow)]);
  turn("a", 0);
  await firsts;
  const second = next(quick);
  clock.advance(3000);
  turn("a", 3.01);
  await new Promise(setImmediate);
  turn("b", 0);
  expect(await second).toMatchObject({ mode: "b" });
  turn("c", 0);
  clock.advance(2000);
  expect(await next(slow)).toMatchObject({ mode: "c", elapsed: 2 });

  lives[0]?.abort();
  expect(opened.map(({ signal }) => signal.aborted)).toEqual([false]);
  lives[1]?.abort();
  expect(opened.map(({ signal }) => signal.aborted)).toEqual([true]);
});
