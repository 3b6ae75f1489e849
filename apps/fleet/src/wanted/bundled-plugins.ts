import { packagePath } from "@glowsign/files";
import { isObject, type JsonObject, memberOf, type PluginFolder, readPlugin } from "@glowsign/manifest";
import { pluginFoldersIn } from "@glowsign/registry";
import type { Layer } from "./revision.js";

export type Plugins = ReadonlyMap<string, PluginFolder>;

export interface PatchedInstance {
  readonly name: string;
  readonly entry: unknown;
  /** Undefined where the hub does not have its schema. */
  readonly plugin: PluginFolder | undefined;
}

let bundled: Promise<Plugins> | undefined;

/** The bundled plugins, but for those that the layers replace with a version of their own. */
export async function knownPlugins(layers: readonly Layer[]): Promise<Plugins> {
  const isPinned = (id: string): boolean => layers.some(({ pluginVersions }) => Object.hasOwn(pluginVersions, id));
  return new Map([...(await (bundled ??= read()))].filter(([id]) => !isPinned(id)));
}

export function instancesIn(config: JsonObject, plugins: Plugins): PatchedInstance[] {
  return Object.entries(isObject(config.plugins) ? config.plugins : {}).map(([name, entry]) => {
    const id = memberOf(entry, "plugin");
    return { name, entry, plugin: plugins.get(typeof id === "string" ? id : name) };
  });
}

async function read(): Promise<Plugins> {
  const folders = await pluginFoldersIn(packagePath("plugins"));
  const plugins = await Promise.all(folders.map((folder) => readPlugin(folder).unwrapOr(undefined)));
  return new Map(plugins.filter((plugin) => plugin !== undefined).map((plugin) => [plugin.manifest.id, plugin]));
}
