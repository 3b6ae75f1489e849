import { isSecretMask } from "@glowsign/api";
import type { JsonPath } from "@glowsign/files";
import { type ConfigSchema, fieldName, type JsonObject, mergePatch, pointerTo, walkSettings } from "@glowsign/manifest";
import { shapeOf, signSchema } from "@glowsign/settings";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { instancesIn, type Plugins } from "./bundled-plugins.js";
import { fillIn, hasSecret, mapTexts, referencesIn, textsOf } from "./references.js";
import type { Layer } from "./revision.js";

/** For a plugin whose schema the hub does not have. */
const LOOKS_SECRET = /(api_?key|token|password|secret|authorization)$/i;
const NO_VALUES = { variable: new Map(), secret: new Map() };

/**
 * Moves each secret that was written straight into a layer to its `secrets`, and leaves a reference. Such a secret is
 * named after its place, with dots, which no other's name has. It is dropped when nothing refers to it any more.
 */
export function liftSecrets(layer: Layer, beneath: JsonObject, plugins: Plugins): Result<Layer, Status> {
  const isSecret = secretPlaces(mergePatch(beneath, layer.config), plugins);
  const referred = new Set(
    textsOf([layer.config, layer.pluginVersions]).flatMap(({ text }) => referencesIn(text).map(({ name }) => name)),
  );
  const secrets = new Map(Object.entries(layer.secrets).filter(([name]) => !name.includes(".") || referred.has(name)));
  let refusal: Status | undefined;

  const lift = (text: string, path: JsonPath): string => {
    if (text === "" || hasSecret(text)) return text;
    if (isSecretMask(text) || referencesIn(text).length > 0) refusal ??= notASecret(path);
    const place = path.join(".").replace(/[^\w.-]/g, "_");
    let name = place;
    for (let count = 2; referred.has(name); count++) name = `${place}-${count}`;
    referred.add(name);
    secrets.set(name, fillIn(text, NO_VALUES));
    return `\${secret:${name}}`;
  };
  const config = mapTexts(layer.config, (text, path) => (isSecret(path) ? lift(text, path) : text));
  const pluginVersions = mapTexts(layer.pluginVersions, (text, path) =>
    path[1] === "token" ? lift(text, ["plugin_versions", ...path]) : text,
  );
  return refusal ? err(refusal) : ok({ ...layer, config, pluginVersions, secrets: Object.fromEntries(secrets) });
}

function secretPlaces(config: JsonObject, plugins: Plugins): (path: JsonPath) => boolean {
  const marked = (schema: ConfigSchema, value: unknown, at: JsonPath): JsonPath[] =>
    [...walkSettings(schema, value)]
      .filter(({ rules }) => rules.some((rule) => rule["x-secret"] === true))
      .map(({ path }) => [...at, ...path]);
  const guessed = (value: unknown, at: JsonPath): JsonPath[] =>
    textsOf(value)
      .filter(({ path }) => path.some((key) => LOOKS_SECRET.test(String(key))))
      .map(({ path }) => [...at, ...path]);
  const pointers = new Set(
    [
      ...marked(shapeOf(signSchema) as ConfigSchema, config, []),
      ...instancesIn(config, plugins).flatMap(({ name, entry, plugin }) =>
        plugin ? marked(plugin.schema ?? {}, entry, ["plugins", name]) : guessed(entry, ["plugins", name]),
      ),
    ].map(pointerTo),
  );
  return (path) => path.some((_, index) => pointers.has(pointerTo(path.slice(0, index + 1))));
}

function notASecret(path: JsonPath): Status {
  const message = `${fieldName(path)} is a secret, so it cannot be a variable or a sign's mask.`;
  return status("INVALID_ARGUMENT", "INVALID_SETTINGS", message, {
    hint: "Write its value, or ${secret:NAME}. One sign can have its own value of a group's secret.",
  });
}
