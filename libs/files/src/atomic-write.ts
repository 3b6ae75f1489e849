import { randomBytes } from "node:crypto";
import { mkdir, open, readdir, rename, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fromPromise, type ResultAsync, type Status, status, toStatus } from "@glowsign/status";

const TEMPORARY_NAME = /^\..+\.[0-9a-f]{12}\.tmp$/;

export interface WriteOptions {
  /** The file's permissions. */
  readonly mode?: number;
  /** False skips the syncs, for a file that may be lost or damaged by a power cut. */
  readonly durable?: boolean;
}

/** Replaces a file, making its folder if need be. After a power cut it is either the old file or the new one. */
export function writeAtomically(
  path: string,
  content: string | Uint8Array,
  options: WriteOptions = {},
): ResultAsync<void, Status> {
  return fromPromise(replace(path, content, options), (cause) => writeFailure(path, cause));
}

/** For what the file system threw. */
export function writeFailure(path: string, cause: unknown): Status {
  return toStatus(cause).reason === "ENOSPC"
    ? status("RESOURCE_EXHAUSTED", "DISK_FULL", `Could not write ${path}.`, { cause, hint: "Free some disk space." })
    : status("INTERNAL", "WRITE_FAILED", `Could not write ${path}.`, {
        cause,
        hint: "Check that the disk is writable and that Glowsign's user owns the folder.",
      });
}

/** Removes the temporary files that a power cut left in a folder. Call it at start, before the first write. */
export async function sweepLeftovers(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  const leftovers = names.filter((name) => TEMPORARY_NAME.test(name));
  await Promise.allSettled(leftovers.map((name) => rm(join(folder, name))));
}

async function replace(
  path: string,
  content: string | Uint8Array,
  { mode, durable = true }: WriteOptions,
): Promise<void> {
  const folder = dirname(path);
  const temporary = join(folder, `.${basename(path)}.${randomBytes(6).toString("hex")}.tmp`);
  await mkdir(folder, { recursive: true });
  try {
    const file = await open(temporary, "wx", mode);
    try {
      await file.writeFile(content);
      if (durable) await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  if (durable) await syncFolder(folder);
}

/** The rename is on disk only once its folder is. Some systems cannot sync a folder, and need not. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, "r").catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}
