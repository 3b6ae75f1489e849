// A backup is a gzipped tar: a manifest, the settings, then files of the data folder under their own paths. Gzip's
// checksum and length are at its very end, so a file that is damaged or cut short never passes for whole.
import { readdir, stat } from "node:fs/promises";
import { join, posix } from "node:path";
import * as z from "zod";
import { MEGABYTE } from "../disk/read-bounded.js";

export const FORMAT_VERSION = 1;
export const MANIFEST = "glowsign-backup.json";
/** config.json, with a mask for each secret. */
export const SETTINGS = "config.json";
/** The values of those masks. */
export const SECRETS = "secrets.json";
export const ACCOUNTS = "store/accounts.json";
export const LEDGER = "store/installs/installed.json";

/** Above anything that the sign can use. */
export const MOST_BYTES_A_FILE = 64 * MEGABYTE;

export const manifestSchema = z.object({
  format_version: z.literal(FORMAT_VERSION),
  made_at: z.iso.datetime(),
  glowsign: z.string().max(100),
  secrets: z.boolean(),
});

export type Manifest = z.output<typeof manifestSchema>;

/** Files of one folder that a backup holds as they are, and that a restore replaces all together. */
export interface Part {
  readonly folder: string;
  readonly names: RegExp;
  /** `state` is a `StateFile`. `owned` files are the owner's, who may look at them in the folder. */
  readonly kind: "state" | "journal" | "package" | "owned";
  readonly isSecret?: boolean;
}

/** Tar's reader would cut a long name short at a line break, and the sign uses no file that has one. */
const ANY_NAME = /^[^.\0\n][^\0\n]*$/;

/** The ledger comes before its packages, so that an update meanwhile cannot leave it naming one that was missed. */
const PARTS: readonly Part[] = [
  { folder: "store", names: /^(presets|plugin-schemas)\.json$/, kind: "state" },
  { folder: "store", names: /^fleet\.json$/, kind: "state", isSecret: true },
  { folder: "store/installs", names: /^(installed|registries)\.json$/, kind: "state" },
  { folder: "store/installs", names: /^credentials\.json$/, kind: "state", isSecret: true },
  { folder: "store/installs/packages", names: /^[0-9a-f]{32}\.tgz$/, kind: "package" },
  { folder: "store/records", names: /^[\w-]+\.journal$/, kind: "journal" },
  { folder: "fonts", names: ANY_NAME, kind: "owned" },
  { folder: "uploads", names: ANY_NAME, kind: "owned" },
];

export function partsOf(withSecrets: boolean): Part[] {
  return PARTS.filter(({ isSecret }) => withSecrets || !isSecret);
}

/** Undefined for a path that has no place in such a backup. So none can lead out of the data folder. */
export function partAt(path: string, withSecrets: boolean): Part | undefined {
  const name = posix.basename(path);
  return partsOf(withSecrets).find(({ folder, names }) => path === `${folder}/${name}` && names.test(name));
}

/** The paths, from the data folder, of the files that a part has there now. */
export async function filesOf({ folder, names }: Part, dataDir: string): Promise<string[]> {
  const listed = await readdir(join(dataDir, folder)).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw error;
  });
  const paths: string[] = [];
  for (const name of listed.filter((each) => names.test(each)).sort()) {
    const facts = await stat(join(dataDir, folder, name)).catch(() => undefined);
    if (facts?.isFile() && facts.size <= MOST_BYTES_A_FILE) paths.push(`${folder}/${name}`);
  }
  return paths;
}
