import { type Context, createContext, Script } from "node:vm";
import { systemThreadId, threadCpuMs } from "@glowsign/cpu-time";
import { fromThrowable, type Result, type Status, toStatus } from "@glowsign/status";

/** The reason of a failure that the limit caused. */
export const TIMED_OUT = "ERR_SCRIPT_EXECUTION_TIMEOUT";

const MOST_TRIES = 5;
const RUN_WORK = new Script("work()");
const threadId = systemThreadId();
let context: Context | undefined;

/**
 * Runs our own code over a stranger's data. The limit is on elapsed time, which a busy machine can use up by itself,
 * so the work is tried again until it has had that much of the processor.
 */
export function withinTime<T>(limitMs: number, work: () => T): Result<T, Status> {
  const cpuAtStartMs = threadCpuMs(threadId);
  for (let tries = 1; ; tries++) {
    const outcome = tryOnce(limitMs, work);
    if (outcome.isOk() || outcome.error.reason !== TIMED_OUT) return outcome;
    if (tries === MOST_TRIES || threadCpuMs(threadId) - cpuAtStartMs >= limitMs * 0.75) return outcome;
  }
}

/** `vm` is here only for its watchdog, which can stop even a pattern. */
function tryOnce<T>(limitMs: number, work: () => T): Result<T, Status> {
  const scope = Object.assign((context ??= createContext()), { work });
  const run = (): T => RUN_WORK.runInContext(scope, { timeout: limitMs }) as T;
  // The watchdog's error belongs to the other context, so it is no instance of our Error.
  return fromThrowable(run, (thrown) => toStatus(Object.assign(new Error((thrown as Error).message), thrown)))();
}
