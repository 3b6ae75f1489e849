// A failing card must not cost the owner their secrets, accounts or plugins. So each of the store's own JSON files has
// a checksum in it, and a spare copy beside it.
import { rename, rm } from "node:fs/promises";
import { contentHash, readIfPresent, writeAtomically } from "@glowsign/files";
import type { Log } from "@glowsign/service";
import { type ResultAsync, type Status, status } from "@glowsign/status";

export const SPARE = ".spare";
const PRIVATE = { mode: 0o600 };

export function writeWithSpare(path: string, json: object): ResultAsync<void, Status> {
  const text = `${JSON.stringify({ ...json, checksum: checksumOf(json) }, null, 2)}\n`;
  return writeAtomically(path, text, PRIVATE).map(() => writeSpare(path, text));
}

/** Call it before the file is read. One that was deleted stays so, since that is how an owner starts afresh. */
export async function mendFromSpare(path: string, log: Log): Promise<void> {
  const [file, spare] = await Promise.all([readIfPresent(path), readIfPresent(path + SPARE).unwrapOr(undefined)]);
  if (file.isOk() && !file.value) return removeSpare(path);
  const bytes = file.unwrapOr(undefined);
  if (bytes && isSound(bytes)) return spare?.equals(bytes) ? undefined : writeSpare(path, bytes);
  if (!spare || !isSound(spare)) return;

  // A rename needs no room on the disk.
  if (await rename(path + SPARE, path).catch(() => "failed")) return;
  const hint = "Nothing is lost. If it happens again, the card may be failing: make a backup.";
  log.warn(status("DATA_LOSS", "STATE_MENDED", `${path} was damaged, so its spare copy took its place.`, { hint }));
  await writeSpare(path, spare);
}

/** Better none than an old one, which could bring back a token that was revoked. */
async function writeSpare(path: string, content: string | Buffer): Promise<void> {
  const written = await writeAtomically(path + SPARE, content, PRIVATE);
  if (written.isErr()) await removeSpare(path);
}

function removeSpare(path: string): Promise<void> {
  return rm(path + SPARE, { force: true }).catch(() => undefined);
}

/** A file with no checksum, as from a backup, is taken at its word. */
function isSound(bytes: Buffer): boolean {
  try {
    const { checksum, ...json } = JSON.parse(bytes.toString()) as Record<string, unknown>;
    return checksum === undefined ? "format_version" in json || "version" in json : checksum === checksumOf(json);
  } catch {
    return false;
  }
}

function checksumOf(json: object): string {
  return contentHash(JSON.stringify(json));
}
