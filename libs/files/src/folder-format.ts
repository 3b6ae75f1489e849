// Each file has a version of its own, but a release that met those one by one would have changed others by then.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { err, fromThrowable, ok, okAsync, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { writeAtomically } from "./atomic-write.js";

/** Raise it when a release stores something that an earlier one would misread, and add fixtures for it. */
export const FOLDER_FORMAT_VERSION = 1;
const MARK_FILE = "format.json";

/** Call it before anything in a sign's or a hub's data folder is written. */
export function checkFolderFormat(dataDir: string): Result<void, Status> {
  const version = formatOf(dataDir) ?? FOLDER_FORMAT_VERSION;
  if (version <= FOLDER_FORMAT_VERSION) return ok();
  const message = `${join(dataDir, MARK_FILE)} has format ${version}, from a newer release of Glowsign; this one reads up to ${FOLDER_FORMAT_VERSION}.`;
  const hint = "Nothing has been changed. Update Glowsign, or use another folder with --data-dir.";
  return err(status("FAILED_PRECONDITION", "DATA_FOLDER_TOO_NEW", message, { hint }));
}

/** Tells earlier releases to keep off. It never lowers the mark. */
export function markFolderFormat(dataDir: string): ResultAsync<void, Status> {
  if ((formatOf(dataDir) ?? 0) >= FOLDER_FORMAT_VERSION) return okAsync();
  return writeAtomically(join(dataDir, MARK_FILE), `{ "format_version": ${FOLDER_FORMAT_VERSION} }\n`);
}

/** A mark that is missing or damaged must not keep a sign dark. */
function formatOf(dataDir: string): number | undefined {
  const read = fromThrowable(
    () => (JSON.parse(readFileSync(join(dataDir, MARK_FILE), "utf8")) as { format_version?: unknown }).format_version,
  );
  const version = read().unwrapOr(undefined);
  return typeof version === "number" ? version : undefined;
}
