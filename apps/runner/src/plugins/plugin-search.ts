import { readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { contentHash } from "@glowsign/files";
import {
  ENTRY_FILES,
  type Manifest,
  MANIFEST_FILE,
  type PluginFolder,
  readConfigSchema,
  readManifest,
} from "@glowsign/manifest";
import { err, type Result, type Status } from "@glowsign/status";
import { type FolderWatcher, isIgnored } from "./folder-watcher.js";

/** As many as a plugin's package may hold. */
const MOST_FILES = 2000;

/** A folder of plugin folders. */
export interface SearchPath {
  readonly folder: string;
  readonly bundled: boolean;
}

export interface Discovery {
  /** The folder's name, if the manifest cannot be read. */
  readonly id: string;
  readonly folder: string;
  readonly bundled: boolean;
  readonly manifest?: Manifest;
  /** The same object for as long as no file changes, in the folder or in a library that it uses. */
  readonly plugin: Result<PluginFolder, Status>;
  readonly fingerprint: string;
}

/** The plugins in a search path, by the name of their folder. Each folder is watched before it is read. */
export async function searchForPlugins(
  { folder: root, bundled }: SearchPath,
  earlier: readonly Discovery[],
  watcher: FolderWatcher,
): Promise<Discovery[]> {
  watcher.addPlace(root);
  watcher.addContents(root);
  const names = (await readdir(root).catch(() => [])).filter((name) => !isIgnored(name)).sort();
  const found = names.map(async (name): Promise<Discovery[]> => {
    const folder = join(root, name);
    const files = await listFiles(folder, watcher);
    if (![MANIFEST_FILE, ...ENTRY_FILES].some((file) => files.includes(join(folder, file)))) return [];
    const fingerprint = contentHash(...(await Promise.all(files.map(describeFile))));
    const known = earlier.find((each) => each.folder === folder && each.fingerprint === fingerprint);
    return [known ?? { ...(await read(folder)), folder, bundled, fingerprint }];
  });
  return (await Promise.all(found)).flat();
}

/** The first of each id. A folder with no manifest may be any project of that name, so it never hides a plugin. */
export function winnersAmong(found: readonly Discovery[]): Discovery[] {
  const lacksManifest = ({ plugin }: Discovery): boolean =>
    plugin.isErr() && plugin.error.reason === "MANIFEST_MISSING";
  return found
    .toSorted((a, b) => Number(lacksManifest(a)) - Number(lacksManifest(b)))
    .filter((each, index, all) => all.findIndex(({ id }) => id === each.id) === index);
}

async function read(folder: string): Promise<Pick<Discovery, "id" | "manifest" | "plugin">> {
  const outcome = await readManifest(folder);
  if (outcome.isErr()) return { id: basename(folder), plugin: err(outcome.error) };
  const manifest = outcome.value;
  const plugin = await readConfigSchema(folder).map((schema) => ({ folder, manifest, schema }));
  return { id: manifest.id, manifest, plugin };
}

/** A search path may be a home folder, so nothing is read or watched deep inside a folder that has no manifest. */
async function listFiles(top: string, watcher: FolderWatcher): Promise<string[]> {
  const files: string[] = [];
  const folders = [top];
  for (const folder of folders) {
    if (files.length + folders.length > MOST_FILES) break;
    watcher.addContents(folder);
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      if (!isIgnored(entry.name)) (entry.isDirectory() ? folders : files).push(join(folder, entry.name));
    }
    if (folder === top && !files.includes(join(top, MANIFEST_FILE))) break;
  }
  return files.sort();
}

async function describeFile(path: string): Promise<string> {
  const facts = await stat(path).catch(() => undefined);
  return [path, facts?.ino, facts?.size, facts?.ctimeMs].join(":");
}
