import { join } from "node:path";
import { expect } from "vitest";
import { start } from "@glowsign/app/fleet";
import { findRedis, PrivateRedis } from "@glowsign/redis";
import { type Environment, Log, type RunningService, SystemClock } from "@glowsign/service";
import { freePort, GlowsignProcess } from "./glowsign-process.js";
import { HUB_TOKEN, HubClient } from "./hub-client.js";
import { cleanUp } from "./lifetime.js";
import { ServiceBench } from "./services.js";
import { SimulatedSign, type SimulatedSignOptions } from "./simulated-sign.js";
import { tempFolder } from "./temp-folder.js";

const redisBinary = await findRedis("/nonexistent");

/** Real time, which a test can put forward. Its timers run early, so that no test waits for a sweep. */
export class HastyClock extends SystemClock {
  private skippedMs = 0;

  override steadyMs(): number {
    return super.steadyMs() + this.skippedMs;
  }

  override epochMs(): number {
    return super.epochMs() + this.skippedMs;
  }

  override after(delayMs: number, action: () => void) {
    return super.after(delayMs === 5000 ? 200 : delayMs, action);
  }

  skip(durationMs: number): void {
    this.skippedMs += durationMs;
  }
}

export type Replica = HubClient & RunningService;

/** A Redis of the test's own, replicas of a hub on it, and simulated signs. All of it is closed when the test ends. */
export class HubBench {
  readonly clock = new HastyClock();
  readonly services = new ServiceBench({ adminToken: HUB_TOKEN }, this.clock);
  private readonly folder = tempFolder();
  readonly redisAddress = join(this.folder, "redis.sock");
  private redis: PrivateRedis | undefined;

  constructor() {
    this.startRedis();
    cleanUp(() => this.stopRedis());
  }

  startRedis(): void {
    if (!redisBinary) throw new Error("The hub's tests need redis-server on the path.");
    this.redis = new PrivateRedis(redisBinary, this.redisAddress, new Log("redis"), this.folder);
  }

  /** It is killed, with no chance to save. */
  async stopRedis(): Promise<void> {
    await this.redis?.stop();
  }

  /** In the test's own process. */
  async replica(changes: Partial<Environment> = {}): Promise<Replica> {
    const ports = { port: changes.port ?? (await freePort()), grpcPort: changes.grpcPort ?? (await freePort()) };
    const redis = { address: this.redisAddress };
    const running = await this.services.start((context) => start(context, redis), { ...changes, ...ports });
    return Object.assign(new HubClient(ports.port, ports.grpcPort), running);
  }

  /** The built command, which can be killed. */
  async replicaProcess(): Promise<HubClient & { process: GlowsignProcess }> {
    return serveHub([], { REDIS_URL: this.redisAddress });
  }

  sign(hub: HubClient, token: string, options: Partial<SimulatedSignOptions> = {}): SimulatedSign {
    const sign = new SimulatedSign({ name: "sign", token, addresses: [hub.grpcAddress], haste: 20, ...options });
    cleanUp(() => sign.stop());
    return sign;
  }

  /** Enrols signs, and waits until the hub knows that they run what it wants. */
  async join<const Names extends readonly string[]>(
    hub: HubClient,
    group: string,
    names: Names,
    options: Partial<SimulatedSignOptions> = {},
  ): Promise<{ [Index in keyof Names]: SimulatedSign }> {
    const { token } = await hub.post("/enrolments", { group, uses: names.length });
    const signs = names.map((name) => this.sign(hub, token, { name, ...options }).start());
    await expect.poll(() => signs.every(({ running }) => running)).toBe(true);
    for (const { id } of signs) await expect.poll(() => hub.get(`/signs/${id}`)).toMatchObject({ drift: "none" });
    return signs as { [Index in keyof Names]: SimulatedSign };
  }
}

/** It takes the ports of `earlier`, if that is given. */
export async function serveHub(
  flags: readonly string[],
  variables: Record<string, string | undefined> = {},
  earlier?: HubClient,
): Promise<HubClient & { process: GlowsignProcess }> {
  const hub = new HubClient(earlier?.port ?? (await freePort()), earlier?.grpcPort ?? (await freePort()));
  const ports = ["--port", `${hub.port}`, "--grpc-port", `${hub.grpcPort}`];
  const given = { GLOWSIGN_TOKEN: HUB_TOKEN, REDIS_URL: undefined, ...variables };
  const process = new GlowsignProcess(["fleet", "serve", ...ports, ...flags], given);
  await expect.poll(() => (process.code === undefined ? process.stdout : process.stderr)).toMatch(/^Ready: /);
  return Object.assign(hub, { process });
}
