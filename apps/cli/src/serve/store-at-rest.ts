// Has the store's own code work on a data folder that no sign is running from, in this process.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import type { ImportReply, ImportRequest, RestoreReply } from "@glowsign/api";
import { loadAtRest } from "@glowsign/app/store";
import type { ServiceContext } from "@glowsign/service";
import { CONFIG_FILE_NAME } from "@glowsign/settings";
import { err, errAsync, ok, type Result, type ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import type { SaveBackup } from "../backups/backup-file.js";
import { prepareDataFolder } from "../data-folder/data-folder.js";
import { askLockHolder, lockDataFolder } from "../data-folder/sign-lock.js";
import { prepareSocketFolder } from "../data-folder/socket-folder.js";
import { addressesIn } from "./addresses.js";
import { contextOf } from "./workshop.js";

export function backUpAtRest(dataDir: string, withSecrets: boolean, save: SaveBackup): ResultAsync<number, Status> {
  if (existsSync(join(dataDir, CONFIG_FILE_NAME)))
    return asTheStore(dataDir, async (context) => (await loadAtRest()).backUpFolder(context, withSecrets, save));
  const hint = "Name the sign's data folder with --data-dir, or set GLOWSIGN_URL and GLOWSIGN_TOKEN.";
  return errAsync(
    status("NOT_FOUND", "NOTHING_TO_BACK_UP", `There is no ${CONFIG_FILE_NAME} in ${dataDir}.`, { hint }),
  );
}

export function restoreAtRest(dataDir: string, file: AsyncIterable<Uint8Array>): ResultAsync<RestoreReply, Status> {
  return asTheStore(dataDir, async (context) => (await loadAtRest()).restoreFolder(context, file, "owner"));
}

/** It needs no lock: to a sign that starts meanwhile, it is an edit by hand. */
export function importAtRest(path: string, files: ImportRequest, dryRun: boolean): ResultAsync<ImportReply, Status> {
  return safeTry(async function* () {
    const dataDir = dryRun ? path : yield* ownFolder(path);
    return (await loadAtRest()).importIntoFolder(dataDir, { ...files, dryRun });
  });
}

/** It holds the folder's lock, so that no sign starts meanwhile. */
function asTheStore<T>(
  path: string,
  work: (context: ServiceContext) => Promise<Result<T, Status>>,
): ResultAsync<T, Status> {
  return safeTry(async function* () {
    const dataDir = yield* ownFolder(path);
    if ((await askLockHolder(dataDir))?.isDemo) {
      const hint = "Stop it first.";
      return err(
        status("FAILED_PRECONDITION", "DEMO_RUNNING", "The sign is running as a demo, on made-up data.", { hint }),
      );
    }
    const addresses = addressesIn(yield* prepareSocketFolder(dataDir));
    const lock = yield* await lockDataFolder(dataDir);
    const environment = {
      dataDir,
      addresses,
      pluginPaths: [],
      ignoreCache: false,
      host: "127.0.0.1",
      port: 0,
      grpcPort: 0,
    };
    return work(contextOf("store", environment)).finally(() => lock.release());
  });
}

function ownFolder(path: string): Result<string, Status> {
  return prepareDataFolder(path).andThrough(checkOwner);
}

/** The files are private, so the sign could not read those that root had written. */
function checkOwner(dataDir: string): Result<void, Status> {
  if (process.getuid?.() !== 0 || statSync(dataDir).uid === 0) return ok();
  const hint = "Run the command as the folder's owner, with `sudo -u`.";
  return err(status("FAILED_PRECONDITION", "DATA_FOLDER_UNUSABLE", `${dataDir} belongs to another user.`, { hint }));
}
