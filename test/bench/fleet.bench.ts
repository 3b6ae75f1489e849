// One replica with its private Redis, and simulated signs in this process, each on a connection of its own. Linux only.
import { readFileSync } from "node:fs";
import { availableParallelism, loadavg } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, onTestFinished } from "vitest";
import type { SignCounts } from "@glowsign/api";
import type { GlowsignProcess } from "@glowsign/testing/glowsign-process";
import { serveHub } from "@glowsign/testing/hub-bench";
import { SimulatedSign } from "@glowsign/testing/simulated-sign";
import { tempFolder } from "@glowsign/testing/temp-folder";

const SIZES = (process.env.BENCH_SIGNS ?? "1000,10000").split(",").map(Number);
/** Two heartbeats each way. */
const REST_SECONDS = Number(process.env.BENCH_SECONDS ?? 60);
const STARTED_AT_ONCE = 200;
const ROUNDS = 3;
const TARGETS = { revisionSeconds: 10, emergencySeconds: 2, restartSeconds: 60, memoryMb: 1000 };
const MODES = ["clock", "offers", "weather_current", "weather_daily", "news", "stocks", "sports_recent", "(off)"];

it.each(SIZES)("%i signs", async (size) => {
  const flags = ["--data-dir", tempFolder()];
  let hub = await serveHub(flags);
  const emptyMb = costOf(hub.process).peakMb;
  const { token } = await hub.post("/enrolments", { group: "shops", uses: size });
  const heard = { wantedState: 0, command: 0, usageStored: 0 };
  const signs = Array.from(
    { length: size },
    (_, index) =>
      new SimulatedSign({
        name: `Shop ${index + 1}`,
        token,
        addresses: [hub.grpcAddress],
        onMessage: (message) => {
          for (const kind of ["wantedState", "command", "usageStored"] as const) if (message[kind]) heard[kind]++;
        },
      }),
  );
  onTestFinished(async () => {
    await Promise.all(signs.map((sign) => sign.stop()));
  });

  const counts = async (): Promise<SignCounts> => (await hub.get("/overview")).signs;
  const hubAgrees = () => expect.poll(counts).toMatchObject({ online: size, behind: 0, rejected: 0 });
  const rows: Record<string, object> = {};
  /** The step's time ends when `reachSigns` does. Its cost goes on until `settle` has seen the hub note it all. */
  const measure = async (step: string, reachSigns: () => Promise<unknown>, settle = hubAgrees): Promise<number> => {
    const [before, costBefore, ownBefore, startMs] = [hub, costOf(hub.process), ownCpuMs(), performance.now()];
    await reachSigns();
    const seconds = (performance.now() - startMs) / 1000;
    await settle();
    const cost = costOf(hub.process);
    const each = (nowMs: number, beforeMs: number) => Math.round(((nowMs - beforeMs) * 1000) / size);
    rows[step] = {
      "signs, s": Number(seconds.toFixed(2)),
      "hub knows, s": Number(((performance.now() - startMs) / 1000).toFixed(2)),
      "hub, µs a sign": each(cost.hubMs, before === hub ? costBefore.hubMs : 0),
      "Redis, µs a sign": each(cost.redisMs, before === hub ? costBefore.redisMs : 0),
      "signs, µs a sign": each(ownCpuMs(), ownBefore),
      "peak, MB": cost.peakMb,
    };
    return seconds;
  };

  await measure("enrol and connect", async () => {
    for (const [index, sign] of signs.entries()) {
      await until(() => index - heard.wantedState < STARTED_AT_ONCE);
      sign.start();
    }
    await until(() => signs.every(({ running }) => running));
  });

  const revisionSeconds: number[] = [];
  const emergencySeconds: number[] = [];
  for (let round = 1; round <= ROUNDS; round++) {
    revisionSeconds.push(
      await measure(`revision ${round}`, async () => {
        await hub.put("/groups/shops/config", wantedState(round));
        await until(() => signs.every(({ running }) => running?.groupRevision === round));
      }),
    );
    let reply: Promise<{ done: number }>;
    emergencySeconds.push(
      await measure(
        `emergency ${round}`,
        () => {
          reply = hub.post("/all/notify", { text: "Leave the building", urgent: true, wait: 30 });
          return until(() => heard.command === size * round);
        },
        async () => expect((await reply).done).toBe(size),
      ),
    );
  }
  expect(signs.filter(({ config }, index) => !JSON.stringify(config).includes(`Shop ${index + 1},`))).toHaveLength(0);

  await measure("hours from each", () => {
    const day = new Date().toISOString().slice(0, 10);
    const modes = () => MODES.map((mode) => ({ mode, seconds: Math.ceil(Math.random() * 9000) }));
    for (const sign of signs) sign.send({ usage: { counterId: sign.id, day, modes: modes() } });
    return until(() => heard.usageStored === size);
  });
  await measure("search", async () => expect((await hub.get(`/signs?search=shop+${size}`)).total).toBeGreaterThan(0));
  await measure(`at rest for ${REST_SECONDS} s`, () => sleep(REST_SECONDS * 1000));
  const { peakMb, redisMb } = costOf(hub.process);
  // No stream was lost under any of that.
  expect(signs.flatMap(({ endings }) => endings).filter((reason) => reason !== "HUB_BUSY")).toEqual([]);

  const restartSeconds = await measure("killed and restarted", async () => {
    await hub.process.stop("SIGKILL");
    hub = await serveHub(flags, {}, hub);
    await until(() => signs.every(({ isOnline, endings }) => isOnline && endings.length > 0));
    await hubAgrees();
  });
  const memoryMb = Math.max(peakMb, costOf(hub.process).peakMb);

  console.table(rows);
  console.log(
    `${size} signs. Memory of the hub and Redis: ${emptyMb} MB with none, and at most ${memoryMb} MB, of which Redis ` +
      `${redisMb}. Load: ${loadavg()[0]!.toFixed(1)} on ${availableParallelism()} cores.`,
  );
  expect.soft(Math.max(...revisionSeconds)).toBeLessThan(TARGETS.revisionSeconds);
  expect.soft(Math.max(...emergencySeconds)).toBeLessThan(TARGETS.emergencySeconds);
  expect.soft(restartSeconds).toBeLessThan(TARGETS.restartSeconds);
  expect.soft(memoryMb).toBeLessThan(TARGETS.memoryMb);
});

/** A shop's playlist, which differs for each sign by its name. */
function wantedState(round: number) {
  const plugins = {
    clock: { display_duration: 10 + round },
    offers: { plugin: "text", text: "Welcome to ${name}, ${town}. Two for one on all coffee until noon." },
    weather: { latitude: 59.91, longitude: 10.75, units: "metric" },
    news: { feeds: ["https://news.example/local.xml", "https://news.example/world.xml"], headlines_per_feed: 3 },
    stocks: { symbols: ["AAPL", "MSFT", "NVDA"], coingecko_key: "${secret:coins}" },
    sports: { league: "nhl", favorite_teams: ["BOS", "TOR"], live_priority: true },
  };
  const schedule = { enabled: true, start_time: "07:00", end_time: "23:00" };
  return {
    config: { timezone: "Europe/Oslo", schedule, plugins },
    variables: { town: "Oslo" },
    secrets: { coins: "a-key-for-the-benchmark" },
  };
}

async function until(isDone: () => boolean): Promise<void> {
  while (!isDone()) await sleep(5);
}

function ownCpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Since the hub started. Linux counts processor time in hundredths of a second. */
function costOf(hub: GlowsignProcess) {
  const redisPid = hub.family().find((pid) => readFileSync(`/proc/${pid}/comm`, "utf8").startsWith("redis"))!;
  const [own, redis] = [hub.pid, redisPid].map((pid) => {
    const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]!.split(" ").slice(11, 13);
    const [, peakKb] = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))!;
    return { cpuMs: (Number(user) + Number(system)) * 10, peakMb: Math.round((Number(peakKb) * 1024) / 1e6) };
  });
  return { hubMs: own!.cpuMs, redisMs: redis!.cpuMs, peakMb: own!.peakMb + redis!.peakMb, redisMb: redis!.peakMb };
}
