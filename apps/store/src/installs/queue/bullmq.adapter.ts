// The only file that knows BullMQ and ioredis. It is loaded when the first job is due.
import { once } from "node:events";
import { Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { fromPromise, type ResultAsync, type Status, toStatus } from "@glowsign/status";

/** Each job's name, and its data. No secret may be among it. */
export interface JobData {
  operation: { readonly operationId: string };
  "check-updates": Record<string, never>;
}

export type JobName = keyof JobData;
export type JobHandlers = { readonly [Name in JobName]: (data: JobData[Name]) => Promise<void> };

export interface QueuePlace {
  /** A redis:// address, or a socket's path. */
  readonly address: string;
  /** Keeps signs apart that share a Redis. */
  readonly prefix: string;
}

export interface Repetition {
  readonly everyMs: number;
  readonly firstEpochMs: number;
}

const QUEUE_NAME = "plugins";
/** So that one slow host does not hold up every other plugin. */
const JOBS_AT_ONCE = 3;
const COMMAND_DEADLINE_MS = 5000;
const LONGEST_RECONNECT_MS = 2000;
const FORGET = { removeOnComplete: true, removeOnFail: true };

export class BullMqAdapter {
  /** Why Redis was last out of reach. */
  lastError: Status | undefined;
  private readonly redis: Redis;
  private readonly queue: Queue;
  private worker: Worker | undefined;
  private opening: Promise<void> | undefined;
  private isClosed = false;

  /** `onConnected` is called each time that Redis is there again. It may then have lost every job. */
  constructor(
    private readonly place: QueuePlace,
    private readonly handlers: JobHandlers,
    onConnected: () => void,
  ) {
    const retryStrategy = (attempt: number): number => Math.min(attempt * 25, LONGEST_RECONNECT_MS);
    this.redis = new Redis(place.address, { maxRetriesPerRequest: null, retryStrategy });
    this.redis.on("error", this.note).on("ready", onConnected);
    this.queue = new Queue(QUEUE_NAME, { connection: this.redis, prefix: place.prefix }).on("error", this.note);
  }

  get isConnected(): boolean {
    return this.redis.status === "ready";
  }

  async connects(signal: AbortSignal): Promise<boolean> {
    while (!this.isConnected && !signal.aborted) await once(this.redis, "ready", { signal }).catch(() => undefined);
    return this.isConnected;
  }

  /** A job whose id is already in the queue is not added again. */
  add<Name extends JobName>(
    name: Name,
    data: JobData[Name],
    jobId: string,
    delayMs: number,
  ): ResultAsync<void, Status> {
    return this.command(() => this.queue.add(name, data, { ...FORGET, jobId, delay: delayMs }));
  }

  /** Sets a job scheduler, or with no repetition removes it. */
  repeat(name: "check-updates", repetition: Repetition | undefined): ResultAsync<void, Status> {
    return this.command(async () => {
      await this.queue.removeJobScheduler(name);
      if (!repetition) return;
      const timing = { every: repetition.everyMs, startDate: repetition.firstEpochMs };
      await this.queue.upsertJobScheduler(name, timing, { name, data: {}, opts: FORGET });
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    // With Redis away, a polite close would wait for its return.
    const closing = Promise.allSettled([this.worker?.close(true), this.queue.close()]);
    await withDeadline(closing, this.isConnected ? 500 : 0).catch(() => undefined);
    this.redis.disconnect();
  }

  private readonly note = (error: unknown): void => {
    this.lastError = toStatus(error);
  };

  private command(send: () => Promise<unknown>): ResultAsync<void, Status> {
    this.opening ??= this.startAfresh().catch((error: unknown) => {
      this.opening = undefined;
      throw error;
    });
    return fromPromise(withDeadline(this.opening.then(send), COMMAND_DEADLINE_MS), toStatus).map(() => undefined);
  }

  /** What an earlier process left is still locked by it. The store's files say which of those jobs are wanted. */
  private async startAfresh(): Promise<void> {
    await this.queue.obliterate({ force: true });
    if (this.isClosed) return;
    this.worker = new Worker(QUEUE_NAME, ({ name, data }) => this.handlers[name as JobName](data as never), {
      connection: this.redis,
      prefix: this.place.prefix,
      concurrency: JOBS_AT_ONCE,
      drainDelay: 60,
      runRetryDelay: 1000,
    }).on("error", this.note);
  }
}

/** Whether a Redis answers, without making a queue in it. */
export function ping(address: string): ResultAsync<void, Status> {
  const redis = new Redis(address, { lazyConnect: true, retryStrategy: () => null });
  const failed = new Promise<never>((_resolve, reject) => redis.on("error", reject));
  const answer = withDeadline(Promise.race([redis.ping(), failed]), 2000).finally(() => redis.disconnect());
  return fromPromise(answer, toStatus).map(() => undefined);
}

function withDeadline<T>(work: Promise<T>, deadlineMs: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("Redis did not answer in time.")), deadlineMs);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
