import { accessSync, constants, mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { checkFolderFormat } from "@glowsign/files";
import { fromThrowable, type Result, type Status, status } from "@glowsign/status";

export function defaultDataDir(): string {
  const { GLOWSIGN_DATA_DIR = "", XDG_DATA_HOME = "" } = process.env;
  if (GLOWSIGN_DATA_DIR) return GLOWSIGN_DATA_DIR;
  return join(isAbsolute(XDG_DATA_HOME) ? XDG_DATA_HOME : join(homedir(), ".local", "share"), "glowsign");
}

/** Beside a sign's, so that one machine can run both. */
export function defaultHubDataDir(): string {
  return process.env.GLOWSIGN_DATA_DIR ? defaultDataDir() : `${defaultDataDir()}-hub`;
}

/** A copy of the owner's token, for the commands on the hub's own machine. The private Redis has its files beside it. */
export function hubTokenFileIn(dataDir: string): string {
  return join(dataDir, "fleet", "owner-token");
}

/** The data folder of `up --demo`, which is emptied before and after each run. */
export function demoFolderOf(dataDir: string): string {
  return join(dataDir, "launcher", "demo");
}

/** Makes the folder if need be, and gives its absolute path. One from a newer release is refused. */
export function prepareDataFolder(path: string): Result<string, Status> {
  return fromThrowable(
    () => {
      mkdirSync(path, { recursive: true });
      accessSync(path, constants.R_OK | constants.W_OK | constants.X_OK);
      return resolve(path);
    },
    (cause) =>
      status("FAILED_PRECONDITION", "DATA_FOLDER_UNUSABLE", `Cannot keep the sign's files in "${path}".`, {
        cause,
        hint: "Choose a folder that this user may write to, with --data-dir.",
      }),
  )().andThrough(checkFolderFormat);
}
