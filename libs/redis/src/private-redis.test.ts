import { join } from "node:path";
import { Redis } from "ioredis";
import { expect, it, onTestFinished } from "vitest";
import { Log } from "@glowsign/service";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { PrivateRedis } from "./private-redis.js";
import { findRedis } from "./redis-binary.js";

const binary = await findRedis("/nonexistent");

it.runIf(binary ?? process.env.CI)(
  "leaves a Redis alone while it answers, and replaces it once it is frozen",
  async () => {
    const [clock, socket] = [new FakeClock(), join(tempFolder(), "redis.sock")];
    const server = new PrivateRedis(binary!, socket, new Log("redis", { write: () => undefined }), undefined, clock);
    onTestFinished(() => server.stop());
    const client = new Redis(socket, { maxRetriesPerRequest: null, retryStrategy: () => 20 }).on(
      "error",
      () => undefined,
    );
    onTestFinished(() => client.disconnect());
    const told = async (name: string) => Number(new RegExp(`${name}(\\d+)`).exec(await client.info("all"))?.[1]);

    const pid = await told("process_id:");
    for (let pings = 1; pings <= 10; pings++) {
      clock.advance(5000);
      await expect.poll(() => told("cmdstat_ping:calls=")).toBe(pings);
    }
    expect(await told("process_id:")).toBe(pid);

    process.kill(pid, "SIGSTOP");
    clock.advance(25_000);
    expect(await told("process_id:")).not.toBe(pid);
  },
);
