import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod";
import { readIfPresent, writeAtomically } from "@glowsign/files";
import { fromThrowable, type Result, type Status } from "@glowsign/status";
import { PRIVATE_FILE } from "../../disk/data-folder.js";
import { MEGABYTE } from "../../disk/read-bounded.js";

export const MOST_VERSIONS = 100;
const MOST_BYTES = 4 * MEGABYTE;
const FORMAT_VERSION = 1;

const versionSchema = z.object({
  id: z.int(),
  saved_epoch_ms: z.number(),
  /** Null for an edit by hand. */
  author: z.string().nullable(),
  changed: z.array(z.string()),
  /** As it was on disk, so it may hold a secret that was typed by hand. */
  text: z.string(),
});

export type StoredVersion = z.output<typeof versionSchema>;

const readVersion = fromThrowable((bytes: Buffer) =>
  versionSchema.extend({ format_version: z.literal(FORMAT_VERSION) }).parse(JSON.parse(bytes.toString())),
);

/** Versions of config.json, a private file each, so that a new one writes nothing but itself. */
export class VersionShelf {
  constructor(private readonly folder: string) {}

  /** Newest first. */
  async ids(): Promise<number[]> {
    const names = await readdir(this.folder).catch(() => []);
    return names
      .flatMap((name) => /^(\d+)\.json$/.exec(name)?.[1] ?? [])
      .map(Number)
      .sort((a, b) => b - a);
  }

  /** Undefined if it is gone or damaged. */
  async read(id: number): Promise<StoredVersion | undefined> {
    const bytes = await readIfPresent(this.pathOf(id)).unwrapOr(undefined);
    return bytes && readVersion(bytes).unwrapOr(undefined);
  }

  /** Makes room by removing the oldest. */
  async put(version: StoredVersion): Promise<Result<void, Status>> {
    const text = JSON.stringify({ format_version: FORMAT_VERSION, ...version });
    const written = await writeAtomically(this.pathOf(version.id), text, PRIVATE_FILE);
    const paths = (await this.ids()).map((id) => this.pathOf(id));
    const sizes = await Promise.all(
      paths.map((path) =>
        stat(path).then(
          ({ size }) => size,
          () => 0,
        ),
      ),
    );
    let bytes = 0;
    const surplus = paths.filter((_, index) => {
      bytes += sizes[index] ?? 0;
      return index >= MOST_VERSIONS || (index > 0 && bytes > MOST_BYTES);
    });
    await Promise.allSettled(surplus.map((path) => rm(path)));
    return written;
  }

  private pathOf(id: number): string {
    return join(this.folder, `${id}.json`);
  }
}
