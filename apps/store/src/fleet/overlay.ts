// A hub's wanted state, laid over the sign's own settings. config.json itself is never changed by it.
import { ANY_SECRET } from "@glowsign/api";
import type { JsonPath } from "@glowsign/files";
import { isObject, type JsonObject, memberOf, mergePatch, pointerKeys, pointerTo, textsIn } from "@glowsign/manifest";
import { checkConfig, type Config, type Instance } from "@glowsign/settings";
import type { Result, Status } from "@glowsign/status";
import { mapLeaves, startsWith, valueAt } from "../settings/json/json-values.js";
import { pluginOf } from "../settings/secrets/sections.js";
import type { SettingsFile } from "../settings/settings-file.js";
import type { Wanted } from "./membership.file.js";

export interface Overlay {
  readonly wanted: Wanted;
  /** The file's settings and the hub's together. */
  readonly config: Config;
  /** What only the hub can change. None is within another. */
  readonly managed: readonly JsonPath[];
}

export function layOver(file: SettingsFile, wanted: Wanted): Result<Overlay, Status> {
  const own = file.document.value as JsonObject;
  const merged = wanted.patches.reduce((settings, { config }) => mergePatch(settings, config), own);
  const secrets = wanted.patches.flatMap(({ config, secretPointers }) =>
    secretPointers.map(pointerKeys).map((path) => ({ path, texts: textsIn(valueAt(config, path)) })),
  );
  const managed = outermost([
    ...wanted.patches.flatMap(({ config }) => leavesOf(config, [])),
    ...instancesOfTheHub(own, merged),
    ...secrets.flatMap(({ path }) => destinationsOf(path)),
  ]);
  const sourceOf = (path: JsonPath): string | undefined =>
    managed.some((each) => startsWith(path, each)) || valueAt(own, path.slice(0, 1)) === undefined
      ? "The hub's settings"
      : undefined;
  const withSecrets = (instance: Instance): Instance => ({
    ...instance,
    secrets: secrets.flatMap(({ path, texts }) => (startsWith(path, ["plugins", instance.name]) ? texts : [])),
  });
  return checkConfig({ ...file.document, value: merged }, sourceOf).map(({ sign, instances, warnings }) => ({
    wanted,
    config: { sign, instances: instances.map(withSecrets), warnings: [...warnings, ...file.remarks] },
    managed,
  }));
}

/** `settings` with the patches laid over them, and a mask for each text that the hub calls secret. */
export function withMaskedPatches(settings: JsonObject, wanted: Wanted | undefined): JsonObject {
  return (wanted?.patches ?? []).reduce((merged, { config, secretPointers }) => {
    const masked = mapLeaves(config, (leaf, path) => (secretPointers.includes(pointerTo(path)) ? ANY_SECRET : leaf));
    return mergePatch(merged, masked as JsonObject);
  }, settings);
}

/** Whether the hub says anything of this instance. */
export function isPatched({ patches }: Wanted, name: string): boolean {
  return patches.some(({ config }) => isObject(memberOf(config.plugins, name)));
}

/** A list is replaced whole, and null removes a key, so each counts as one setting. */
function leavesOf(value: unknown, path: JsonPath): JsonPath[] {
  return isObject(value) ? Object.entries(value).flatMap(([key, child]) => leavesOf(child, [...path, key])) : [path];
}

/** Those that the file does not have, or has for another plugin. An edit to one would be a stray after leaving. */
function instancesOfTheHub(own: JsonObject, merged: JsonObject): JsonPath[] {
  const isOwn = (name: string, entry: unknown): boolean => {
    const ownEntry = memberOf(own.plugins, name);
    return ownEntry !== undefined && pluginOf(name, ownEntry) === pluginOf(name, entry);
  };
  const entries = isObject(merged.plugins) ? Object.entries(merged.plugins) : [];
  return entries.filter(([name, entry]) => !isOwn(name, entry)).map(([name]) => ["plugins", name]);
}

/** The settings that say where a secret goes. As with the sign's own secrets, no save may send one anywhere new. */
function destinationsOf(secret: JsonPath): JsonPath[] {
  if (secret[0] === "plugins") return [secret.slice(0, 2)];
  return secret[0] === "mqtt" ? [["mqtt", "broker"]] : [];
}

function outermost(paths: readonly JsonPath[]): JsonPath[] {
  const byPointer = new Map(paths.map((path) => [pointerTo(path), path]));
  const isInner = (path: JsonPath): boolean => path.some((_, depth) => byPointer.has(pointerTo(path.slice(0, depth))));
  return [...byPointer.values()].filter((path) => !isInner(path));
}
