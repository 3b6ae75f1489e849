import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { findRedis, PrivateRedis } from "@glowsign/redis";
import { Log } from "@glowsign/service";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { failureOf, ServiceBench, valueOf } from "@glowsign/testing/services";
import { tempFolder } from "@glowsign/testing/temp-folder";
import type { OperationLog } from "../operations/operation.log.js";
import { JobQueue } from "./job.queue.js";

const binary = await findRedis("/nonexistent");
const log = new Log("store", { write: () => undefined });

/** A request that has begun to wait for a Redis which is not there. */
async function waitingRequest() {
  const [clock, socket] = [new FakeClock(), join(tempFolder(), "redis.sock")];
  vi.stubEnv("REDIS_URL", socket);
  onTestFinished(() => void vi.unstubAllEnvs());
  const queue = new JobQueue(new ServiceBench().environment, { queueId: "test" } as OperationLog, log, clock);
  onTestFinished(() => queue.onModuleDestroy());
  const after = vi.spyOn(clock, "after");
  const answer = queue.checkAvailable({ mayFetch: false });
  await expect.poll(() => after).toHaveBeenCalled();
  return { clock, socket, answer };
}

it.runIf(binary ?? process.env.CI)("outwaits a lost name look-up and the longest pause between tries", async () => {
  const { clock, socket, answer } = await waitingRequest();
  clock.advance(5000 + 2000);
  const server = new PrivateRedis(binary!, socket, log);
  onTestFinished(() => server.stop());
  expect(valueOf(await answer)).toMatchObject({ isConnected: true });
});

it("refuses a request, with the remedy, when Redis stays away", async () => {
  const { clock, answer } = await waitingRequest();
  clock.advance(8000);
  expect(failureOf(await answer)).toMatchObject({
    reason: "REDIS_UNREACHABLE",
    hint: expect.stringContaining("REDIS_URL"),
  });
});
