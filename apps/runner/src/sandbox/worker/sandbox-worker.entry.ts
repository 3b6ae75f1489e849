import { parentPort } from "node:worker_threads";
import { systemThreadId, threadCpuMs } from "@glowsign/cpu-time";
import type { FromWorker, ToWorker } from "../protocol.js";
import { Budget } from "./budget.js";
import { TurnTaker } from "./turn-taker.js";

const threadId = systemThreadId();
const post = (message: FromWorker): void => parentPort?.postMessage(message);
const taker = new TurnTaker(post);

async function handle(message: ToWorker): Promise<void> {
  if (message.type === "evict") {
    taker.evict(message.tenantId);
    return;
  }
  const budget = new Budget(message.budgetMs, threadId);
  const report = await taker.take(message, budget);
  post({ type: "turn-ended", report: { ...report, cpuMs: budget.usedMs() }, threadCpuMs: threadCpuMs(threadId) });
}

// A bug here ends the worker, and the main thread starts another.
let handled = Promise.resolve();
parentPort?.on("message", (message: ToWorker) => {
  handled = handled.then(() => handle(message));
});
post({ type: "ready", systemThreadId: threadId, threadCpuMs: threadCpuMs(threadId) });
