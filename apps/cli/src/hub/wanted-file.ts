// A wanted state as a file, which `fleet config get` writes and `fleet config set` reads.
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import type { SaveWantedConfigRequest, WantedConfigReply } from "@glowsign/api";
import { readJsonBytes } from "@glowsign/files";
import { err, fromPromise, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { STANDARD } from "../backups/backup-file.js";

const PARTS = ["config", "variables", "plugin_versions", "secrets"];

export function wantedFileOf({ config, variables, plugin_versions }: WantedConfigReply): SaveWantedConfigRequest {
  return { config, variables, plugin_versions };
}

export function readWantedFile(path: string): ResultAsync<SaveWantedConfigRequest, Status> {
  const name = path === STANDARD ? "standard input" : path;
  return fromPromise(path === STANDARD ? buffer(process.stdin) : readFile(path), (cause) =>
    status("NOT_FOUND", "READ_FAILED", `Could not read ${name}.`, { cause }),
  )
    .andThen((bytes) => readJsonBytes(bytes, name))
    .andThen(({ value }) => partsOf(value, name));
}

/** The hub checks what is in each part. `get --json` adds the revision and the secrets' names, which say nothing here. */
function partsOf(value: unknown, name: string): Result<SaveWantedConfigRequest, Status> {
  const hint = `It looks like { "config": { "timezone": "Europe/Oslo" } }. Its parts are ${PARTS.join(", ")}.`;
  const refuse = (why: string): Result<never, Status> =>
    err(status("INVALID_ARGUMENT", "INVALID_REQUEST", `${name} ${why}.`, { hint }));
  if (typeof value !== "object" || value === null || Array.isArray(value)) return refuse("does not hold an object");
  const parts = Object.entries(value).filter(
    ([key, part]) => key !== "revision" && !(key === "secrets" && Array.isArray(part)),
  );
  const [stranger] = parts.find(([key]) => !PARTS.includes(key)) ?? [];
  return stranger === undefined
    ? ok(Object.fromEntries(parts))
    : refuse(`has ${JSON.stringify(stranger)}, which is no part of a wanted state`);
}
