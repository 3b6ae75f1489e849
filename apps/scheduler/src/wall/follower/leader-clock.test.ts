import { describe, expect, it } from "vitest";
import { leaderTimeAt, offsetAt, ownTimeOf } from "@glowsign/playback";
import type { Knot } from "@glowsign/proto/program";
import { seededRandom } from "@glowsign/testing/seeded-random";
import { estimateOffsetMs, pingGapMs, type Sample, steer, withSample } from "./leader-clock.js";

const [JITTER_MS, LOSS] = [20, 0.05];
const TICK_MS = 100;
/** At a ticker's usual speed. */
const PIXEL_MS = 10;

/** What a follower takes the leader's time to be at each tick of it, from the moment at which it would join. */
function beliefs(seed: number, partsPerMillion: number, durationMs: number): Map<number, number> {
  const random = seededRandom(seed);
  const bootMs = random() * 1e9;
  const ownMs = (leaderMs: number): number => bootMs + leaderMs * (1 + partsPerMillion / 1e6);
  const arrivals: (Sample & { atMs: number })[] = [];
  for (let count = 1, sentMs = 0; sentMs < durationMs; sentMs += pingGapMs(count++)) {
    const leaderMs = sentMs + 1 + random() * JITTER_MS;
    const atMs = leaderMs + 1 + random() * JITTER_MS;
    if (random() > LOSS && random() > LOSS)
      arrivals.push({ sentMs: ownMs(sentMs), leaderMs, receivedMs: ownMs(atMs), atMs });
  }

  const believed = new Map<number, number>();
  let [samples, knots, tickMs]: [Sample[], readonly Knot[], number] = [[], [], 0];
  for (const sample of arrivals.sort((a, b) => a.atMs - b.atMs)) {
    for (; tickMs < sample.atMs; tickMs += TICK_MS)
      if (knots.length > 0) believed.set(tickMs, leaderTimeAt(knots, ownMs(tickMs)));
    samples = withSample(samples, sample);
    const offsetMs = estimateOffsetMs(samples);
    if (offsetMs !== undefined) knots = steer(knots, offsetMs, sample.receivedMs);
  }
  return believed;
}

describe("eight signs with drifting clocks, 20 ms of jitter and 5% loss", () => {
  const followers = [100, -100, 50, -50, 20, -5, 0].map((drift, seed) => beliefs(seed, drift, 300_000));

  it("join within a second, and from then on no two are a pixel apart", () => {
    const spreads = [...followers[0]!.keys()]
      .filter((tickMs) => tickMs >= 1000 && tickMs < 295_000)
      .map((tickMs) => [tickMs, ...followers.map((each) => each.get(tickMs) ?? Infinity)])
      .map((times) => Math.max(...times) - Math.min(...times));
    expect(spreads).toHaveLength(2940);
    expect(Math.max(...spreads)).toBeLessThan(PIXEL_MS);
  });

  it("never run more than about a hundredth fast or slow", () => {
    const steps = followers.flatMap((each) =>
      [...each.values()].slice(1).map((ms, index, all) => ms - (all[index - 1] ?? ms - TICK_MS)),
    );
    expect(Math.min(...steps)).toBeGreaterThan(TICK_MS * 0.989);
    expect(Math.max(...steps)).toBeLessThan(TICK_MS * 1.011);
  });
});

describe("a course", () => {
  const level = [{ steadyMs: 0, offsetMs: 500 }];

  it("stays as it is for noise, and for a moment after a correction, so that the display hears in time", () => {
    expect(steer(level, 500.2, 1000)).toBe(level);
    const first = steer(level, 540, 1000);
    const second = steer(first, 490, 1100);
    for (const ms of [1100, 1250, 1300, 1350]) expect(offsetAt(second, ms)).toBeCloseTo(offsetAt(first, ms), 9);
    expect([offsetAt(first, 3250), offsetAt(second, 60_000)]).toEqual([520, 490]);
    expect(ownTimeOf(first, leaderTimeAt(first, 3000))).toBeCloseTo(3000, 9);
  });

  it("is set at once for a leader whose clock is another", () => {
    expect(offsetAt(steer(level, 90_000, 1000), 1000)).toBe(90_000);
  });

  it("forgets the samples from before a clock stood still", () => {
    const trip = (sentMs: number, offsetMs: number) => ({
      sentMs,
      leaderMs: sentMs + 1 + offsetMs,
      receivedMs: sentMs + 2,
    });
    const trips = Array.from({ length: 60 }, (_, index) => trip(index * 500, index < 45 ? 7000 : 4000));
    expect(estimateOffsetMs(trips.reduce<Sample[]>(withSample, []))).toBeCloseTo(4000, 3);
  });
});
