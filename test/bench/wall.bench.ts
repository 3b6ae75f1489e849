import { availableParallelism, loadavg } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import type { SyncStatusReply } from "@glowsign/api";
import { freePort } from "@glowsign/testing/glowsign-process";
import { RULER, rulerColumn } from "@glowsign/testing/ruler";
import { TestSign } from "@glowsign/testing/test-sign";
import { WallProxy } from "@glowsign/testing/wall-proxy";

const SECONDS = Number(process.env.BENCH_SECONDS ?? 60);
const PIXELS_PER_SECOND = 100;
const WEATHER = { jitterMs: 20, loss: 0.05 };
const KEY = "a-key-for-the-benchmark";
/** From the left. */
const SIGNS = [
  { seat: -3, width: 64, aheadMinutes: -7, partsPerMillion: 80 },
  { seat: -2, width: 32, aheadMinutes: 3, partsPerMillion: -60 },
  { seat: -1, width: 64, aheadMinutes: 11, partsPerMillion: 25 },
  { seat: 0, width: 64, aheadMinutes: 0, partsPerMillion: 0 },
  { seat: 1, width: 128, aheadMinutes: -2, partsPerMillion: -100 },
  { seat: 2, width: 64, aheadMinutes: 5, partsPerMillion: 100 },
  { seat: 3, width: 96, aheadMinutes: -13, partsPerMillion: -35 },
  { seat: 4, width: 64, aheadMinutes: 9, partsPerMillion: 50 },
];

/** The wall's first column as one sign has it, from a moment on. In a perfect wall, all signs agree at all times. */
interface Sighting {
  readonly atMs: number;
  readonly column: number;
}

it("the seam is within one pixel", async () => {
  const port = await freePort();
  const signs: TestSign[] = [];
  const proxies: WallProxy[] = [];
  for (const [index, spec] of SIGNS.entries()) {
    const proxy = spec.seat === 0 ? undefined : await WallProxy.open(port, { ...WEATHER, seed: index });
    if (proxy) proxies.push(proxy);
    signs.push(await startSign(spec, index, port, proxy));
  }
  const leader = signs[SIGNS.findIndex(({ seat }) => seat === 0)]!;
  const members = async () => ((await leader.get("/sync/status")) as SyncStatusReply).members;
  await expect.poll(async () => (await members()).filter(({ state }) => state === "connected").length).toBe(8);

  // The ribbon starts only now, so that it is not over by the time that the last sign is up.
  leader.edit(leaderSettings(port, { ruler: { length: Math.min(19_000, (SECONDS + 30) * PIXELS_PER_SECOND) } }));
  await Promise.all(signs.map(({ panel }) => panel.shows((frame) => rulerColumn(frame) !== undefined)));
  await sleep(3000);
  const bytesSoFar = () =>
    Buffer.concat(proxies.flatMap(({ up, down }) => [up, down].flatMap(Object.values).flat())).length;
  const [fromMs, bytesBefore] = [performance.now(), bytesSoFar()];
  await sleep(SECONDS * 1000);
  const [untilMs, bytes, listed] = [performance.now(), bytesSoFar() - bytesBefore, await members()];

  const films = signs.map(({ panel }, index) =>
    panel.frames.flatMap((frame): Sighting[] => {
      const column = rulerColumn(frame);
      const isInTime = frame.receivedAtMs >= fromMs && frame.receivedAtMs < untilMs;
      return isInTime && column !== undefined ? [{ atMs: frame.receivedAtMs, column: column - listed[index]!.x! }] : [];
    }),
  );
  const seams = films.slice(1).map((right, index) => measureSeam(films[index]!, right, fromMs));
  const backwards = films.flatMap((film) =>
    film.filter(({ column }, index) => column < (film[index - 1]?.column ?? -Infinity)),
  );
  const worstPixels = Math.max(...seams.map((seam) => seam.worstPixels));

  console.table(
    listed.map(({ position, number, width, clock_offset_ms, delay_ms }, index) => ({
      sign: `${position} ${number}`,
      width,
      "date ahead, s": (clock_offset_ms ?? 0) / 1000,
      "round trip, ms": delay_ms,
      "frames a second": Math.round(films[index]!.length / SECONDS),
      "left seam, worst second, px": seams[index - 1]?.worstPixels.toFixed(2),
      "time within 1 px, %": seams[index - 1]?.percentWithin.toFixed(1),
    })),
  );
  console.log(
    `Worst seam: ${worstPixels.toFixed(2)} px at ${PIXELS_PER_SECOND} px/s, over ${SECONDS} s. ` +
      `Steps back: ${backwards.length}. Traffic: ${Math.round(bytes / SECONDS / proxies.length)} bytes a second for each follower. ` +
      `Load: ${loadavg()[0]!.toFixed(1)} on ${availableParallelism()} cores.`,
  );
  const minutesApart = listed.map(({ clock_offset_ms }) => Math.round((clock_offset_ms ?? 0) / 60_000));
  expect(minutesApart).toEqual(SIGNS.map(({ aheadMinutes }) => aheadMinutes));
  expect(backwards).toEqual([]);
  expect(worstPixels).toBeLessThanOrEqual(1);
});

function leaderSettings(port: number, plugins: object) {
  const sync = { role: "leader", port, key: KEY, listen_address: "127.0.0.1" };
  return { sync, display: { vegas_scroll: { enabled: true, scroll_speed: PIXELS_PER_SECOND } }, plugins };
}

function startSign(spec: (typeof SIGNS)[number], index: number, port: number, proxy?: WallProxy): Promise<TestSign> {
  const { seat, width, aheadMinutes, partsPerMillion } = spec;
  const sinceMs = Number(process.hrtime.bigint()) / 1e6;
  const variables = {
    NODE_OPTIONS: `--import=${new URL("skew-clocks.js", import.meta.url).href}`,
    BENCH_SKEW: JSON.stringify({
      aheadMs: aheadMinutes * 60_000,
      uptimeMs: index * 1_234_567.8,
      partsPerMillion,
      sinceMs,
    }),
  };
  const place = { follower_position: seat < 0 ? "left" : "right", follower_number: Math.abs(seat) };
  const settings = proxy
    ? { sync: { role: "follower", key: KEY, leader: proxy.address, ...place }, plugins: {} }
    : leaderSettings(port, {});
  return TestSign.start(settings, { width, plugins: RULER, variables });
}

/**
 * Two figures for one seam. `worstPixels` is how far the two signs are out of step in their worst second, going by each
 * one's median frame. `percentWithin` compares what they show at each millisecond, so it also counts each frame that
 * this machine, which runs all eight, was late to draw or to receive.
 */
function measureSeam(left: readonly Sighting[], right: readonly Sighting[], fromMs: number) {
  const gaps = Array.from({ length: SECONDS }, (_, second) => {
    const [a, b] = [left, right].map((film) => medianLead(film, fromMs + second * 1000));
    return Math.abs(a! - b!);
  });
  let [within, total, atLeft, atRight] = [0, 0, 0, 0];
  for (let ms = Math.max(left[0]!.atMs, right[0]!.atMs); ms < fromMs + SECONDS * 1000; ms++, total++) {
    while ((left[atLeft + 1]?.atMs ?? Infinity) <= ms) atLeft++;
    while ((right[atRight + 1]?.atMs ?? Infinity) <= ms) atRight++;
    if (Math.abs(left[atLeft]!.column - right[atRight]!.column) <= 1) within++;
  }
  return { worstPixels: Math.max(...gaps), percentWithin: (100 * within) / total };
}

/** How many pixels a sign is ahead of an arbitrary steady scroll. NaN for a second with no frames, which fails. */
function medianLead(film: readonly Sighting[], fromMs: number): number {
  const leads = film
    .filter(({ atMs }) => atMs >= fromMs && atMs < fromMs + 1000)
    .map(({ atMs, column }) => column - (atMs * PIXELS_PER_SECOND) / 1000);
  return leads.sort((a, b) => a - b)[leads.length >> 1] ?? NaN;
}
