import type { Redis } from "ioredis";
import type { Cancel } from "@glowsign/service";
import type { ResultAsync, Status } from "@glowsign/status";
import type { Command } from "../commands/command.js";
import type { Database } from "./database.js";
import { answerOf, connectTo, FAIL_FAST, type RedisPlace } from "./redis-connection.js";

/** What replicas tell each other. A replica of an earlier release ignores a kind that it does not know. */
export type NewsItem =
  | { readonly kind: "accounts" }
  | { readonly kind: "group"; readonly name: string }
  | { readonly kind: "sign"; readonly id: string }
  | { readonly kind: "command"; readonly command: Command }
  | { readonly kind: "watch-picture"; readonly id: string; readonly leaseMs: number }
  | { readonly kind: "watch-log"; readonly id: string; readonly leaseMs: number; readonly withRecent: boolean }
  /** Anything may have changed: news was missed while Redis was away, or a backup was restored. */
  | { readonly kind: "everything" };

type Kind = NewsItem["kind"];

/** A replica's one subscription. News is only a prompt: what it tells of is in Redis too, or may be lost. */
export class News {
  readonly connection: Redis;
  private readonly listeners = new Map<string, Set<(message: Buffer) => void>>();
  private readonly readers: { readonly kind: Kind; readonly read: (item: never) => void }[] = [];

  constructor(
    place: RedisPlace,
    private readonly database: Database,
  ) {
    this.connection = connectTo(place, { ...FAIL_FAST, autoResubscribe: false });
    this.connection.on("messageBuffer", (channel: Buffer, message: Buffer) => {
      for (const listener of this.listeners.get(channel.toString()) ?? []) listener(message);
    });
  }

  /** Call it once both connections are ready. */
  open(): ResultAsync<unknown, Status> {
    for (const connection of [this.connection, this.database.connection])
      connection.on("ready", () => void this.resume());
    return this.listen("news", (message) => this.tell(JSON.parse(message.toString()) as NewsItem));
  }

  on<K extends Kind>(kind: K, read: (item: Extract<NewsItem, { kind: K }>) => void): void {
    this.readers.push({ kind, read });
  }

  announce(item: NewsItem): ResultAsync<unknown, Status> {
    return this.publish("news", JSON.stringify(item));
  }

  publish(name: string, message: string | Buffer): ResultAsync<unknown, Status> {
    return this.database.ask((redis) => redis.publish(this.database.channel(name), message));
  }

  listen(name: string, listener: (message: Buffer) => void): ResultAsync<Cancel, Status> {
    const channel = this.database.channel(name);
    const listeners = this.listeners.get(channel) ?? new Set();
    this.listeners.set(channel, listeners.add(listener));
    const cancel = (): void => {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      this.listeners.delete(channel);
      this.connection.unsubscribe(channel).catch(() => undefined);
    };
    return answerOf(this.connection.subscribe(channel))
      .map(() => cancel)
      .orTee(cancel);
  }

  /** A connection that only listens would never notice that the other end is gone. */
  probe(): void {
    this.connection.ping().catch(() => undefined);
  }

  /** If this fails, a connection is down again, and its return brings us back here. */
  private async resume(): Promise<void> {
    const subscribed = await answerOf(this.connection.subscribe(...this.listeners.keys()));
    if (subscribed.isOk() && this.database.connection.status === "ready") this.tell({ kind: "everything" });
  }

  private tell(item: NewsItem): void {
    for (const { kind, read } of this.readers) if (kind === item.kind) read(item as never);
  }
}
