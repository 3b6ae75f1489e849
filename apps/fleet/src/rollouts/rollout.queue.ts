// The only file of the hub that knows BullMQ.
import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import { DelayedError, type Job, Queue, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { type Cancel, Clock, Log } from "@glowsign/service";
import { toStatus } from "@glowsign/status";
import { Database } from "../storage/database.js";
import { KEYS, ROLLOUTS } from "../storage/layout.js";
import { connectTo, RedisPlace } from "../storage/redis-connection.js";
import { repeat } from "../repeat.js";
import { RolloutStepper } from "./rollout.stepper.js";

const QUEUE_NAME = "rollouts";
const STEP_EVERY_MS = 500;
const STEPS_AT_ONCE = 20;
/** The job of a replica that was killed goes to another after about this long. */
const LOCK_MS = 5000;
const SWEEP_EVERY_MS = 5000;
const CLOSE_MS = 500;

/** One job for each running rollout, with its id. It takes a step, and puts itself off until the next is due. */
@Injectable()
export class RolloutQueue implements OnModuleInit, OnModuleDestroy {
  private readonly connection: Redis;
  private readonly queue: Queue;
  private worker: Worker | undefined;
  private stopSweeping: Cancel | undefined;

  constructor(
    place: RedisPlace,
    private readonly stepper: RolloutStepper,
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    this.connection = connectTo(place, { maxRetriesPerRequest: null });
    this.queue = new Queue(QUEUE_NAME, { connection: this.connection, prefix: KEYS.jobs }).on("error", this.note);
  }

  async onModuleInit(): Promise<void> {
    this.worker = new Worker(QUEUE_NAME, (job, token) => this.work(job, token), {
      connection: this.connection,
      prefix: KEYS.jobs,
      concurrency: STEPS_AT_ONCE,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 2,
      runRetryDelay: STEP_EVERY_MS,
    }).on("error", this.note);
    await this.sweep();
    this.stopSweeping = repeat(this.clock, SWEEP_EVERY_MS, () => this.sweep());
  }

  async onModuleDestroy(): Promise<void> {
    this.stopSweeping?.();
    // With Redis away, a polite close would wait for its return.
    const closing = Promise.allSettled([this.worker?.close(!this.isConnected), this.queue.close()]);
    await Promise.race([closing, new Promise((resolve) => setTimeout(resolve, CLOSE_MS).unref())]);
    this.connection.disconnect();
  }

  /** It does nothing if the job is there already. If it fails, the sweep makes up for it. */
  add(rolloutId: string): void {
    if (!this.isConnected) return;
    const options = { jobId: `rollout-${rolloutId}`, removeOnComplete: true, removeOnFail: true };
    this.queue.add("step", { rolloutId }, options).catch(this.note);
  }

  private get isConnected(): boolean {
    return this.connection.status === "ready";
  }

  private async work(job: Job, token: string | undefined): Promise<void> {
    const { rolloutId } = job.data as { rolloutId: string };
    const needsMore = this.stepper.step(rolloutId).orTee((failure) => this.log.warn(failure, { rolloutId }));
    if (!(await needsMore.unwrapOr(true))) return;
    await job.moveToDelayed(Date.now() + STEP_EVERY_MS, token);
    throw new DelayedError();
  }

  /** The records say which rollouts run. A replica can die between writing one and adding its job. */
  private async sweep(): Promise<void> {
    const rollouts = await this.database.all(ROLLOUTS).unwrapOr(undefined);
    for (const { id, state } of rollouts?.values() ?? []) if (state === "running") this.add(id);
  }

  private readonly note = (error: unknown): void => this.log.debug(toStatus(error));
}
