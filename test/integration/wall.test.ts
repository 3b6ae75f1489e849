import { expect, it } from "vitest";
import type { SyncStatusReply } from "@glowsign/api";
import { start as startGateway } from "@glowsign/app/gateway";
import { WallClient } from "@glowsign/rpc";
import { PanelFrame } from "@glowsign/testing/ddp-panel";
import { freePort } from "@glowsign/testing/glowsign-process";
import { PlayingBench } from "@glowsign/testing/playing-bench";
import { RULER, rulerColumn } from "@glowsign/testing/ruler";
import { runClocksFor, runClocksUntil } from "@glowsign/testing/run-clocks";
import { valueOf } from "@glowsign/testing/services";
import { BLUE, fill, GREEN, RED } from "@glowsign/testing/test-plugins";
import { callApi, TEST_TOKEN } from "@glowsign/testing/test-sign";
import { WallProxy } from "@glowsign/testing/wall-proxy";

const KEY = "a-key-for-tests-0123";
const LONG = { display_duration: 3600 };

async function apiOf({ services }: PlayingBench) {
  const port = await freePort();
  await services.start(startGateway, { port, adminToken: TEST_TOKEN });
  const call = (method: string, path: string, body?: unknown) =>
    callApi(`http://127.0.0.1:${port}`, method, path, body);
  return { call, status: async (): Promise<SyncStatusReply> => (await call("GET", "/sync/status")).json.data };
}

it("two signs become a wall, play as one, and part again, with no restart", async () => {
  const port = await freePort();
  const proxy = await WallProxy.open(port);
  const lead = (plugins: object, sync = {}) => ({
    sync: { role: "leader", port, key: KEY, name: "Hall", listen_address: "127.0.0.1", ...sync },
    plugins,
  });
  const follow = (sync = {}, rows = 32) => ({
    sync: { role: "follower", leader: proxy.address, key: KEY, name: "Door", ...sync },
    display: { hardware: { chain_length: 1, cols: 96, rows, brightness: 20 } },
    plugins: { own: fill(GREEN) },
  });
  const [leader, follower] = await Promise.all([
    PlayingBench.start(lead({ flag: LONG, red: fill(RED, LONG) }), RULER),
    PlayingBench.start(follow({ key: "short" })),
  ]);
  const [leaderApi, followerApi] = await Promise.all([apiOf(leader), apiOf(follower)]);
  follower.clock.jumpTo("2026-03-02T12:07:00Z");
  const clocks = [leader.clock, follower.clock];
  const until = (holds: () => unknown) => runClocksUntil(clocks, holds);
  const colors = async () => [(await follower.frame()).color, (await leader.frame()).color];
  const corners = (frame: PanelFrame) => [frame.pixel(0, 0), frame.pixel(frame.width - 1, 31)].join();

  // A weak key, and then another height, keep it out.
  await expect.poll(followerApi.status).toMatchObject({ state: "standalone", error: { reason: "WALL_KEY_WEAK" } });
  expect(await leaderApi.status()).toMatchObject({ role: "leader", state: "searching", width: 64 });
  follower.edit(follow({}, 16));
  await until(async () => (await followerApi.status()).state === "incompatible");
  const refusal = { state: "incompatible", error: { message: expect.stringContaining("its height is 16 pixels") } };
  expect([await leaderApi.status(), await followerApi.status()]).toMatchObject([refusal, refusal]);

  // It joins on the left, and a still picture is drawn for its width.
  follower.edit(follow());
  await until(async () => corners(await follower.frame()) === `${RED},${BLUE}`);
  expect(await follower.showing()).toBe("FOLLOWER flag");
  const members = [
    {
      name: "Door",
      position: "left",
      number: 1,
      state: "connected",
      x: 0,
      clock_offset_ms: expect.closeTo(420_000, -2),
    },
    { name: "Hall", position: "leader", x: 96, width: 64, delay_ms: null },
  ];
  const whole = { state: "connected", error: null, width: 160, members };
  expect([await leaderApi.status(), await followerApi.status()]).toMatchObject([whole, whole]);
  expect((await followerApi.call("GET", "/display/status")).json.data).toMatchObject({
    source: "follower",
    brightness: 100,
  });

  // A request needs no clip to travel, and both change at the same moment. Then only heartbeats pass.
  await leader.settled();
  await runClocksFor(clocks, 500);
  const sentBefore = proxy.down.stream.length;
  await leaderApi.call("POST", "/display/show", { mode: "red", pinned: true });
  await expect.poll(() => proxy.down.stream.length).toBeGreaterThan(sentBefore);
  await runClocksFor(clocks, 250);
  expect(await colors()).toEqual([undefined, undefined]);
  await runClocksFor(clocks, 100);
  await expect.poll(colors).toEqual([RED, RED]);
  const sentSince = proxy.down.stream.length;
  await runClocksFor(clocks, 8000);
  expect(proxy.down.stream).toHaveLength(sentSince);
  await leaderApi.call("POST", "/display/clear");

  // By a setting it is drawn once, at the wall's size, which is also what the preview shows.
  leader.edit(lead({ flag: LONG }, { still_pictures: "span" }));
  await until(
    async () => (await follower.frame()).pixel(79, 0) === RED && (await leader.frame()).pixel(0, 0) === GREEN,
  );
  for await (const message of new WallClient(leader.services.connections).watchWallFrames({})) {
    const { width, rgb } = valueOf(message).frame!;
    const preview = new PanelFrame(width, rgb);
    expect([width, preview.pixel(79, 0), preview.pixel(80, 0)]).toEqual([160, RED, GREEN]);
    break;
  }

  // Each sign shows its number in its side's colour.
  expect((await followerApi.call("POST", "/sync/identify")).json.reason).toBe("NOT_LEADING");
  expect((await leaderApi.call("POST", "/sync/identify", { duration: 600 })).json.data).toEqual({ duration: 600 });
  await until(async () => corners(await follower.frame()) === "#30b0ff,#30b0ff");
  await until(async () => corners(await leader.frame()) === "#ffb020,#ffb020");
  await leaderApi.call("POST", "/notify/dismiss");

  // A ticker crosses the seam.
  leader.edit(lead({ ruler: { scroll_delay: 0.05 } }));
  await until(async () => rulerColumn(await follower.frame()));
  const seam = async () => rulerColumn(await leader.frame())! - rulerColumn(await follower.frame())!;
  await expect.poll(async () => Math.abs((await seam()) - 96)).toBeLessThanOrEqual(1);

  // Without its leader it plays its own, and it is back when the leader is.
  await leader.stop("scheduler");
  await until(async () => (await follower.frame()).color === GREEN);
  expect(await followerApi.status()).toMatchObject({ state: "searching", members: [] });
  await leader.run("scheduler");
  await until(async () => (await follower.showing()) === "FOLLOWER ruler");

  follower.edit(follow({ role: "standalone" }));
  await expect.poll(leaderApi.status).toMatchObject({ state: "searching", width: 64 });
  await follower.shows("ROTATION own");
});
