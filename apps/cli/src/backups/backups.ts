// Each asks the sign if one is running, and otherwise works on its data folder.
import type { RestoreReply } from "@glowsign/api";
import { err, ok, type Result, type ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import { askLockHolder } from "../data-folder/sign-lock.js";
import { variable } from "../serve/variables.js";
import { findSign, isSignRunning } from "../sign/find-sign.js";
import type { SignClient } from "../sign/sign.client.js";
import { openBackup, saverTo } from "./backup-file.js";

/** Gives the backup's size in bytes. */
export function backUp(dataDir: string, path: string, withSecrets: boolean): ResultAsync<number, Status> {
  return safeTry(async function* () {
    const sign = yield* await runningSign(dataDir);
    const save = saverTo(path);
    if (sign) return save(sign.streamDown("/backup/export", { secrets: String(withSecrets) }));
    return (await import("../serve/store-at-rest.js")).backUpAtRest(dataDir, withSecrets, save);
  });
}

export function restore(dataDir: string, path: string): ResultAsync<RestoreReply, Status> {
  return safeTry(async function* () {
    const sign = yield* await runningSign(dataDir);
    const file = yield* openBackup(path);
    if (sign) return sign.streamUp<RestoreReply>("/backup/restore", file);
    return (await import("../serve/store-at-rest.js")).restoreAtRest(dataDir, file);
  });
}

async function runningSign(dataDir: string): Promise<Result<SignClient | undefined, Status>> {
  if (!variable("GLOWSIGN_URL") && (await askLockHolder(dataDir))?.isDemo)
    return err(
      status("FAILED_PRECONDITION", "DEMO_RUNNING", "The sign is running as a demo, on made-up data.", {
        hint: "Stop it first.",
      }),
    );
  return (await isSignRunning(dataDir)) ? findSign(dataDir) : ok(undefined);
}
