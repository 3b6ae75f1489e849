import { open } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { constants, createGzip } from "node:zlib";
import { packageFacts } from "@glowsign/files";
import type { Stream } from "@glowsign/rpc";
import { err, ok, type Status, status } from "@glowsign/status";
import type { DataFolder } from "../disk/data-folder.js";
import type { Snapshot } from "../settings/saving/text.editor.js";
import {
  ACCOUNTS,
  filesOf,
  FORMAT_VERSION,
  type Manifest,
  MANIFEST,
  partsOf,
  SECRETS,
  SETTINGS,
} from "./backup-format.js";
import { isReadable, readAccounts, unreadable } from "./check-file.js";
import { type TarFile, writeTar } from "./tar-stream.js";

const PIECE_BYTES = 128 * 1024;

export interface BackupOrder {
  readonly settings: Snapshot;
  readonly withSecrets: boolean;
  readonly madeAt: Date;
}

/** What could not be restored is refused before the first byte, while the owner can still be told why. */
export async function* writeBackup(folder: DataFolder, { settings, withSecrets, madeAt }: BackupOrder): Stream<Buffer> {
  const accounts = withSecrets ? await readAccounts(folder.accounts) : ok(undefined);
  if (accounts.isErr()) {
    yield err(accounts.error);
    return;
  }
  const manifest: Manifest = {
    format_version: FORMAT_VERSION,
    made_at: madeAt.toISOString(),
    glowsign: packageFacts.version,
    secrets: withSecrets,
  };

  async function* files(): AsyncGenerator<TarFile> {
    yield jsonFile(MANIFEST, manifest);
    yield textFile(SETTINGS, settings.text);
    if (withSecrets) yield jsonFile(SECRETS, settings.secrets);
    // Whoever had a session's key could sign in with it.
    const entries = accounts.unwrapOr(undefined);
    if (entries) yield jsonFile(ACCOUNTS, { ...entries, sessions: [] });
    for (const part of partsOf(withSecrets)) {
      for (const path of await filesOf(part, folder.dataDir)) yield* fileOnDisk(folder.dataDir, path);
    }
  }

  try {
    const damage = await findDamage(folder, withSecrets);
    if (damage) {
      yield err(damage);
      return;
    }
    // Most of the bytes are pictures and packages, which are compressed already.
    const gzip = createGzip({ level: constants.Z_BEST_SPEED, chunkSize: PIECE_BYTES });
    for await (const piece of pipeline(writeTar(files(), madeAt), gzip, () => undefined)) yield ok(piece as Buffer);
  } catch (cause) {
    yield err(status("INTERNAL", "BACKUP_FAILED", "The sign's files could not all be read.", { cause }));
  }
}

async function findDamage({ dataDir }: DataFolder, withSecrets: boolean): Promise<Status | undefined> {
  for (const part of partsOf(withSecrets)) {
    for (const path of await filesOf(part, dataDir)) {
      if (!(await isReadable(part, join(dataDir, path)))) return unreadable(join(dataDir, path));
    }
  }
  return undefined;
}

/** The store only ever replaces a file or adds to it, so what is open stays as it was up to this size. */
async function* fileOnDisk(dataDir: string, path: string): AsyncGenerator<TarFile> {
  const file = await open(join(dataDir, path)).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
  });
  if (!file) return;
  try {
    const { size } = await file.stat();
    yield {
      path,
      sizeBytes: size,
      content: size > 0 ? file.createReadStream({ end: size - 1, autoClose: false }) : [],
    };
  } finally {
    await file.close();
  }
}

function jsonFile(path: string, value: object): TarFile {
  return textFile(path, `${JSON.stringify(value, null, 2)}\n`);
}

function textFile(path: string, text: string): TarFile {
  return { path, sizeBytes: Buffer.byteLength(text), content: [Buffer.from(text)] };
}
