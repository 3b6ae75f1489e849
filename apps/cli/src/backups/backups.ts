// Each asks the sign if one is running, and otherwise works on its data folder.
import type { RestoreReply } from "@glowsign/api";
import { type ResultAsync, safeTry, type Status } from "@glowsign/status";
import { findSignIfRunning } from "../sign/find-sign.js";
import { openBackup, saverTo } from "./backup-file.js";

/** Gives the backup's size in bytes. */
export function backUp(dataDir: string, path: string, withSecrets: boolean): ResultAsync<number, Status> {
  return safeTry(async function* () {
    const sign = yield* await findSignIfRunning(dataDir);
    const save = saverTo(path);
    if (sign) return save(sign.streamDown("/backup/export", { secrets: String(withSecrets) }));
    return (await import("../serve/store-at-rest.js")).backUpAtRest(dataDir, withSecrets, save);
  });
}

export function restore(dataDir: string, path: string): ResultAsync<RestoreReply, Status> {
  return safeTry(async function* () {
    const sign = yield* await findSignIfRunning(dataDir);
    const file = yield* openBackup(path);
    if (sign) return sign.streamUp<RestoreReply>("/backup/restore", file);
    return (await import("../serve/store-at-rest.js")).restoreAtRest(dataDir, file);
  });
}
