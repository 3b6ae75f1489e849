import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import type { Clock } from "@glowsign/service";
import { err, ok, type Result, type ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import { Database } from "./database.js";
import { FORMAT_VERSION, HUB } from "./layout.js";
import { News } from "./news.js";
import { redisFailure, type RedisPlace } from "./redis-connection.js";

const CONNECT_MS = 10_000;
const LOOK_EVERY_MS = 10;

export interface Storage {
  readonly database: Database;
  readonly news: News;
  readonly ownerToken: string;
  close(): void;
}

export function openStorage(place: RedisPlace, clock: Clock): ResultAsync<Storage, Status> {
  const database = new Database(place, clock);
  const news = new News(place, database);
  const connections = [database.connection, news.connection];
  const close = (): void => connections.forEach((connection) => connection.disconnect());
  return safeTry(async function* () {
    for (const connection of connections) yield* await becomesReady(connection);
    yield* checkFormat(Number(yield* keepFirst(database, "format", FORMAT_VERSION)), "The data in Redis");
    const ownerToken = String(yield* keepFirst(database, "owner-token", randomBytes(32).toString("base64url")));
    yield* news.open();
    return ok({ database, news, ownerToken, close });
  }).orTee(close);
}

export function checkFormat(format: number, what: string): Result<void, Status> {
  if (format <= FORMAT_VERSION) return ok();
  const message = `${what} has format ${format}, from a newer release of Glowsign; this one reads up to ${FORMAT_VERSION}.`;
  return err(status("FAILED_PRECONDITION", "HUB_DATA_TOO_NEW", message, { hint: "Update Glowsign." }));
}

/** Of replicas that start together, the first one's value stands. */
function keepFirst(database: Database, field: string, value: number | string): ResultAsync<unknown, Status> {
  return database
    .ask((redis) => redis.hsetnx(HUB.key, field, JSON.stringify(value)))
    .andThen(() => database.get(HUB, field));
}

/** A Redis that has let us in but is still reading its data gets as long as it needs. */
async function becomesReady(connection: Redis): Promise<Result<void, Status>> {
  let lastError: unknown;
  const note = (error: unknown): void => void (lastError = error);
  connection.on("error", note);
  let deadlineMs = performance.now() + CONNECT_MS;
  while (connection.status !== "ready" && performance.now() < deadlineMs) {
    await sleep(LOOK_EVERY_MS);
    if (connection.status === "connect" && lastError === undefined) deadlineMs = performance.now() + CONNECT_MS;
    if (connection.status === "connect" && isAbsence(lastError)) lastError = undefined;
  }
  connection.off("error", note);
  return connection.status === "ready" ? ok() : err(redisFailure(lastError));
}

/** As against a refusal, such as of a wrong password. */
function isAbsence(error: unknown): boolean {
  return error instanceof Error && "syscall" in error;
}
