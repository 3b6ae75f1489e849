// Finding or starting a Redis. It imports no client, so that a sign loads none until a job is due.
export * from "./private-redis.js";
export * from "./redis-address.js";
export * from "./redis-binary.js";
