import type { Log } from "./host.js";
import { messageOf, PluginError } from "./plugin-error.js";

export interface GatherOptions {
  /** What the owner can do if all parts fail. Default: the hint of the first failure. */
  readonly hint?: string;
}

export interface Part<T> {
  /** What a message calls it. */
  readonly name: string;
  readonly work: Promise<T>;
}

/**
 * Waits for several parts, and gives those that succeeded, in their order. A part that fails is noted in the log. If
 * they all do, it rejects with each cause.
 */
export async function gather<T>(parts: readonly Part<T>[], log: Log, { hint }: GatherOptions = {}): Promise<T[]> {
  const values: T[] = [];
  const failures: { message: string; error: unknown }[] = [];
  const outcomes = await Promise.allSettled(parts.map(({ work }) => work));
  for (const [index, outcome] of outcomes.entries()) {
    if (outcome.status === "fulfilled") values.push(outcome.value);
    else {
      const error: unknown = outcome.reason;
      failures.push({ error, message: `${parts[index]?.name ?? ""}: ${messageOf(error)}` });
    }
  }
  const messages = failures.map(({ message }) => message);
  if (values.length === 0 && failures.length > 0)
    throw new PluginError(messages.join(" "), { hint, cause: failures[0]?.error });
  for (const message of messages) log.warn(message);
  return values;
}
