import { mkdir, open, readdir, readFile, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { contentHash, syncFolder, writeAtomically, writeFailure } from "@glowsign/files";
import { err, fromPromise, ok, type Result, type ResultAsync, type Status } from "@glowsign/status";
import { type DataFolder, PRIVATE_FILE } from "../disk/data-folder.js";
import type { Snapshot } from "../settings/saving/text.editor.js";
import { secretsSchema } from "../settings/secrets/secret.vault.js";
import { filesOf, partAt, partsOf, SECRETS, SETTINGS } from "./backup-format.js";
import { readJson, unreadable } from "./check-file.js";

/** A folder in which a backup's files wait, on the same disk as the ones that they are to replace. */
export class Stage {
  private readonly path: string;

  constructor(
    private readonly folder: DataFolder,
    readonly id: string,
  ) {
    this.path = join(folder.restores, id);
  }

  /** Removes the stages that a power cut has left. */
  static async sweep({ restores }: DataFolder, keptId?: string): Promise<void> {
    const ids = (await readdir(restores).catch(() => [])).filter((id) => id !== keptId);
    await Promise.allSettled(ids.map((id) => rm(join(restores, id), { recursive: true })));
  }

  /** Where the file for a path in the backup is. */
  fileOf(path: string): string {
    return join(this.path, contentHash(path));
  }

  /** What `content` throws is thrown on, so that a bad backup is told apart from a bad disk. */
  async add(path: string, content: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<Result<void, Status>> {
    const onDisk = <T>(work: Promise<T>): ResultAsync<T, Status> =>
      fromPromise(work, (cause) => writeFailure(this.path, cause));
    const mode = partAt(path, true)?.kind === "owned" ? undefined : PRIVATE_FILE.mode;
    const opened = await onDisk(mkdir(this.path, { recursive: true }).then(() => open(this.fileOf(path), "w", mode)));
    if (opened.isErr()) return err(opened.error);
    const file = opened.value;
    try {
      for await (const part of content) {
        const written = await onDisk(file.writeFile(part));
        if (written.isErr()) return written;
      }
      return await onDisk(file.sync());
    } finally {
      await file.close();
    }
  }

  /** After this, its files outlast a power cut. */
  async sync(): Promise<void> {
    for (const folder of [this.path, this.folder.restores]) await syncFolder(folder);
  }

  readSettings(): ResultAsync<Snapshot, Status> {
    return fromPromise(readFile(this.fileOf(SETTINGS), "utf8"), () => unreadable(SETTINGS)).andThen((text) =>
      readJson(this.fileOf(SECRETS), secretsSchema).map((secrets = {}) => ({ text, secrets })),
    );
  }

  /** Leaves the data folder with these files in the place of those that it had. It can be run again if it is cut off. */
  async place(paths: readonly string[], withSecrets: boolean): Promise<Result<void, Status>> {
    const { dataDir } = this.folder;
    const wanted = new Set(paths);
    const touched = new Set(paths.map((path) => dirname(join(dataDir, path))));
    try {
      for (const part of partsOf(withSecrets)) {
        touched.add(join(dataDir, part.folder));
        for (const path of await filesOf(part, dataDir)) if (!wanted.has(path)) await rm(join(dataDir, path));
      }
      for (const path of paths) {
        const moved = await move(this.fileOf(path), join(dataDir, path));
        if (moved.isErr()) return moved;
      }
    } catch (cause) {
      return err(writeFailure(dataDir, cause));
    }
    for (const folder of touched) await syncFolder(folder);
    return ok();
  }

  /** One that cannot be removed now is swept at the next start. */
  discard(): Promise<void> {
    return rm(this.path, { recursive: true, force: true }).catch(() => undefined);
  }
}

/** A file that is gone has been moved already. The owner may have put a folder on another disk. */
async function move(from: string, to: string): Promise<Result<void, Status>> {
  const facts = await stat(from).catch(() => undefined);
  if (!facts) return ok();
  await mkdir(dirname(to), { recursive: true });
  try {
    await rename(from, to);
    return ok();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
    return writeAtomically(to, await readFile(from), { mode: facts.mode & 0o777 });
  }
}
