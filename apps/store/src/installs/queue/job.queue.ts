import { dirname, join } from "node:path";
import { Injectable, type OnModuleDestroy } from "@nestjs/common";
import {
  canObtainRedis,
  findRedis,
  INSTALL_HINT,
  obtainRedis,
  PrivateRedis,
  redisAddress,
  redisMissing,
} from "@glowsign/redis";
import { Clock, Environment, Log } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { cancelled } from "../sources/failures.js";
import { OperationLog } from "../operations/operation.log.js";
import type { BullMqAdapter, JobHandlers, JobName } from "./bullmq.adapter.js";

/** A Redis that restarts takes its container's name along, and a look-up that is lost meanwhile is repeated after 5 s. */
const CONNECT_MS = 8000;

export interface QueueHealth {
  readonly description: string;
  readonly error?: Status;
}

interface Opening {
  /** Lets it download a Redis, which only an owner's request should bring about. */
  readonly mayFetch: boolean;
}

/** The way to the queue. Until it is first opened there is no Redis, no connection and no BullMQ in memory. */
@Injectable()
export class JobQueue implements OnModuleDestroy {
  private readonly url = process.env.REDIS_URL?.trim() ?? "";
  private readonly copyFolder: string;
  private readonly socket: string;
  private readonly password: string | undefined;
  private readonly handlers: Partial<Record<JobName, (data: never) => Promise<void>>> = {};
  private readonly listeners: ((adapter: BullMqAdapter) => void)[] = [];
  private readonly life = new AbortController();
  private opening: ResultAsync<BullMqAdapter, Status> | undefined;
  private adapter: BullMqAdapter | undefined;
  private server: PrivateRedis | undefined;

  constructor(
    { dataDir, addresses, redisPassword }: Environment,
    private readonly operations: OperationLog,
    private readonly log: Log,
    private readonly clock: Clock,
  ) {
    this.password = redisPassword;
    this.copyFolder = join(dataDir, "redis");
    // The folder of our own socket is private, and its path is known to be short enough for one.
    const sockets = /^unix:(.+)/.exec(addresses.store)?.[1];
    this.socket = join(sockets ? dirname(sockets) : join(dataDir, "store"), "redis.sock");
  }

  /** The queue, if it is open and Redis is there. */
  get connected(): BullMqAdapter | undefined {
    return this.adapter?.isConnected ? this.adapter : undefined;
  }

  handle<Name extends JobName>(name: Name, handler: JobHandlers[Name]): void {
    this.handlers[name] = handler;
  }

  /** Redis may have lost everything by then, so the listener has to ask again for what it needs. */
  onConnected(listener: (adapter: BullMqAdapter) => void): void {
    this.listeners.push(listener);
  }

  /** Fails if there is no Redis to be had. It does not wait for one that has yet to be fetched. */
  async checkAvailable({ mayFetch }: Opening): Promise<Result<unknown, Status>> {
    if (this.url || this.adapter || (await findRedis(this.copyFolder))) return this.open({ mayFetch });
    return mayFetch && (await canObtainRedis()) ? ok() : err(redisMissing());
  }

  open({ mayFetch }: Opening): ResultAsync<BullMqAdapter, Status> {
    this.opening ??= new ResultAsync(this.start(mayFetch)).orTee(() => (this.opening = undefined));
    return this.opening.andThen((adapter) => new ResultAsync(this.onceConnected(adapter)));
  }

  async health(): Promise<QueueHealth> {
    if (this.url) {
      const { ping } = await import("./bullmq.adapter.js");
      const answer = await redisAddress(this.url, this.password).asyncAndThen((address) =>
        ping(address).mapErr((cause) => this.unreachable(cause)),
      );
      return { description: "The Redis of REDIS_URL is used.", error: answer.isErr() ? answer.error : undefined };
    }
    if (this.adapter) {
      const error = this.adapter.isConnected ? undefined : this.unreachable(this.adapter.lastError);
      return { description: "A private Redis is in use.", error };
    }
    const binary = await findRedis(this.copyFolder);
    if (binary) return { description: `${binary.path} is started when it is first needed.` };
    if (await canObtainRedis()) return { description: "There is no redis-server. The first install fetches one." };
    return { description: "There is no redis-server.", error: redisMissing() };
  }

  async onModuleDestroy(): Promise<void> {
    this.life.abort();
    await this.opening?.unwrapOr(undefined);
    await this.adapter?.close();
    await this.server?.stop();
  }

  private async start(mayFetch: boolean): Promise<Result<BullMqAdapter, Status>> {
    if (this.life.signal.aborted) return err(cancelled());
    const address = this.url ? redisAddress(this.url, this.password) : await this.startServer(mayFetch);
    if (address.isErr()) return err(address.error);
    const { BullMqAdapter } = await import("./bullmq.adapter.js");
    const place = { address: address.value, prefix: `glowsign:${this.operations.queueId}` };
    const adapter = new BullMqAdapter(place, this.handlers as JobHandlers, () => {
      for (const listener of this.listeners) listener(adapter);
    });
    return ok((this.adapter = adapter));
  }

  private async onceConnected(adapter: BullMqAdapter): Promise<Result<BullMqAdapter, Status>> {
    const patience = new AbortController();
    const cancel = this.clock.after(CONNECT_MS, () => patience.abort());
    const isUp = await adapter.connects(patience.signal);
    cancel();
    return isUp ? ok(adapter) : err(this.unreachable(adapter.lastError));
  }

  private async startServer(mayFetch: boolean): Promise<Result<string, Status>> {
    const found = await findRedis(this.copyFolder);
    if (!found && !mayFetch) return err(redisMissing());
    if (!found) this.log.info(`There is no redis-server, so a private copy is fetched into ${this.copyFolder}.`);
    return (found ? ok(found) : await obtainRedis(this.copyFolder, this.life.signal)).map((binary) => {
      this.server = new PrivateRedis(binary, this.socket, this.log);
      return this.socket;
    });
  }

  private unreachable(cause: Status | undefined): Status {
    const message = "Plugins cannot be changed now, because Redis does not answer.";
    return status("UNAVAILABLE", "REDIS_UNREACHABLE", message, {
      cause: this.server?.lastWords ?? cause,
      hint: this.url
        ? "Start the Redis that REDIS_URL names, such as with `sudo systemctl start redis-server`. No restart is needed."
        : INSTALL_HINT,
    });
  }
}
