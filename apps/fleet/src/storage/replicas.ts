import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import { type Cancel, Clock } from "@glowsign/service";
import type { ResultAsync, Status } from "@glowsign/status";
import { Database } from "./database.js";
import { randomId } from "./ids.js";
import { KEYS } from "./layout.js";
import { News } from "./news.js";
import { pairsOf } from "./redis-connection.js";
import { repeat } from "../repeat.js";

const BEAT_MS = 3000;
const ALIVE_FOR_MS = 12_000;
const REMEMBERED_MS = 7 * 86_400_000;

export interface ReplicaStanding {
  readonly isAlive: boolean;
  readonly untilEpochMs: number;
}

/**
 * Which replicas are alive. A sign is online while the replica that holds its stream is, so a replica's one heartbeat
 * speaks for all its signs. The time is Redis's, since the replicas' clocks may differ.
 */
@Injectable()
export class Replicas implements OnModuleInit, OnModuleDestroy {
  readonly ownId = randomId();
  private stop: Cancel | undefined;
  private isLeaving = false;

  constructor(
    private readonly database: Database,
    private readonly news: News,
    private readonly clock: Clock,
  ) {}

  async onModuleInit(): Promise<void> {
    await this.beat();
    this.stop = repeat(this.clock, BEAT_MS, () => this.beat());
  }

  async onModuleDestroy(): Promise<void> {
    this.stop?.();
    this.isLeaving = true;
    await this.beat();
  }

  standings(): ResultAsync<Map<string, ReplicaStanding>, Status> {
    return this.database.ask(async (redis) => {
      const [time, scored] = await Promise.all([redis.time(), redis.zrange(KEYS.replicas, "0", "-1", "WITHSCORES")]);
      return new Map(
        pairsOf(scored).map(([id, until]) => [
          id,
          { isAlive: Number(until) > epochMsOf(time), untilEpochMs: Number(until) },
        ]),
      );
    });
  }

  /** One that fails is made up for by the next. */
  private async beat(): Promise<void> {
    this.news.probe();
    await this.database
      .ask(async (redis) => {
        const nowMs = epochMsOf(await redis.time());
        await Promise.all([
          redis.zadd(KEYS.replicas, this.isLeaving ? nowMs : nowMs + ALIVE_FOR_MS, this.ownId),
          redis.zremrangebyscore(KEYS.replicas, 0, nowMs - REMEMBERED_MS),
        ]);
      })
      .unwrapOr(undefined);
  }
}

function epochMsOf([seconds, microseconds]: readonly (number | string)[]): number {
  return Number(seconds) * 1000 + Math.floor(Number(microseconds) / 1000);
}
