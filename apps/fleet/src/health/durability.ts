import { type Status, status } from "@glowsign/status";
import type { Database } from "../storage/database.js";

const NEEDED = { appendonly: "yes", appendfsync: "always", "maxmemory-policy": "noeviction" };

/** Warnings for a Redis that could lose a change which the hub has acknowledged. */
export async function durabilityWarnings(database: Database): Promise<Status[]> {
  const warn = (message: string): Status =>
    status("FAILED_PRECONDITION", "REDIS_NOT_DURABLE", message, {
      hint: `Set ${Object.entries(NEEDED)
        .map((setting) => setting.join(" "))
        .join(", ")}.`,
    });
  const warnings = [];
  for (const [name, needed] of Object.entries(NEEDED)) {
    const answer = await database.ask((redis) => redis.config("GET", name));
    if (answer.isErr())
      return [warn("Redis does not tell its settings, so the hub cannot know that it keeps each change.")];
    const [, value] = answer.value;
    if (value !== needed) warnings.push(warn(`Redis has ${name} ${value ?? "unset"}, so it can lose changes.`));
  }
  return warnings;
}
