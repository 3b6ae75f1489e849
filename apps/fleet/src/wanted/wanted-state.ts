import type { Patch, PluginVersion } from "@glowsign/fleet-link";
import { pointerTo } from "@glowsign/manifest";
import { type BUILT_IN_VARIABLES, fillIn, hasSecret, mapTexts, type Values } from "./references.js";
import type { Layer } from "./revision.js";

export type Identity = Readonly<Record<(typeof BUILT_IN_VARIABLES)[number], string>>;

/** `layers` are a group's and then, if it has any, a sign's. The later one's values count in both. */
export function valuesOf(layers: readonly Layer[], identity: Identity): Values {
  return {
    variable: new Map([...layers.flatMap(({ variables }) => Object.entries(variables)), ...Object.entries(identity)]),
    secret: new Map(layers.flatMap(({ secrets }) => Object.entries(secrets))),
  };
}

/** What one sign is sent. */
export function contentsFor(
  layers: readonly Layer[],
  identity: Identity,
): { patches: Patch[]; plugins: PluginVersion[] } {
  const values = valuesOf(layers, identity);
  const pins = new Map(layers.flatMap(({ pluginVersions }) => Object.entries(pluginVersions)));
  return {
    patches: layers.filter(({ config }) => Object.keys(config).length > 0).map((layer) => patchOf(layer, values)),
    plugins: [...pins].map(([id, { version, repo_url = "", plugin_path = "", registry = "", token = "" }]) => ({
      id,
      version,
      url: repo_url,
      path: plugin_path,
      registry,
      token: fillIn(token, values),
    })),
  };
}

function patchOf({ config }: Layer, values: Values): Patch {
  const secretPointers: string[] = [];
  const filled = mapTexts(config, (text, path) => {
    if (!text.includes("${")) return text;
    if (hasSecret(text)) secretPointers.push(pointerTo(path));
    return fillIn(text, values);
  });
  return { json: JSON.stringify(filled), secretPointers };
}
