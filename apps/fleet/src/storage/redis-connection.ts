import { Redis, type RedisOptions } from "ioredis";
import { fromPromise, type ResultAsync, type Status, status } from "@glowsign/status";

const LONGEST_RECONNECT_MS = 1000;
/** ioredis says so by naming its own options. */
const NOT_CONNECTED = /enableOfflineQueue|maxRetriesPerRequest/;

/** Where the hub's Redis is: a redis:// address, or a socket's path. */
export abstract class RedisPlace {
  abstract readonly address: string;
}

/** A command fails at once while Redis is away, and none is ever sent twice. */
export const FAIL_FAST = {
  enableOfflineQueue: false,
  maxRetriesPerRequest: 0,
  autoResendUnfulfilledCommands: false,
  socketTimeout: 15_000,
} satisfies RedisOptions;

/** A connection that mends itself. Its failures show in its commands. */
export function connectTo({ address }: RedisPlace, options: Omit<RedisOptions, "replyMapping">): Redis {
  const retryStrategy = (attempt: number): number => Math.min(attempt * 20, LONGEST_RECONNECT_MS);
  return new Redis(address, { ...options, retryStrategy, disconnectTimeout: 100 }).on("error", () => undefined);
}

export function answerOf<T>(command: Promise<T>): ResultAsync<T, Status> {
  return fromPromise(command, redisFailure);
}

export function redisFailure(cause: unknown): Status {
  return status("UNAVAILABLE", "REDIS_UNREACHABLE", "The hub cannot use its Redis.", {
    cause: cause instanceof Error && NOT_CONNECTED.test(cause.message) ? "There is no connection to it." : cause,
    hint: "Signs play on meanwhile. Check that Redis runs, at REDIS_URL if that is set, and has memory and disk to spare.",
  });
}

/** Redis gives pairs as one flat list. */
export function pairsOf(flat: readonly string[]): [string, string][] {
  return Array.from({ length: flat.length / 2 }, (_, index) => [flat[index * 2] ?? "", flat[index * 2 + 1] ?? ""]);
}
