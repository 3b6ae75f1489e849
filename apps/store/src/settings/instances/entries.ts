// An instance's entry in config.json, and the changes that can be made to it.
import { isObject, type JsonObject, memberOf } from "@glowsign/manifest";
import type { Config, Instance } from "@glowsign/settings";
import { didYouMean, err, ok, type Result, type Status, status } from "@glowsign/status";
import { objectOf, valueAt, withEdit } from "../json/json-values.js";

const IDENTITY_KEYS = ["plugin", "enabled"];

const LISTS_OF_NAMES = [
  ["display", "plugin_rotation_order"],
  ["display", "vegas_scroll", "plugin_order"],
  ["display", "vegas_scroll", "excluded_plugins"],
];

export function entryIn(settings: JsonObject, name: string): unknown {
  return memberOf(settings.plugins, name);
}

export function withEntry(settings: JsonObject, name: string, entry: JsonObject | undefined): JsonObject {
  return withEdit(settings, { path: ["plugins", name], value: entry });
}

export function findInstance({ instances }: Config, name: string): Result<Instance, Status> {
  const instance = instances.find((each) => each.name === name);
  return instance
    ? ok(instance)
    : err(
        unknownInstance(
          name,
          instances.map((each) => each.name),
        ),
      );
}

export function requireEntry(settings: JsonObject, name: string): Result<unknown, Status> {
  const entry = entryIn(settings, name);
  return entry === undefined ? err(unknownInstance(name, namesIn(settings))) : ok(entry);
}

/** `config` in the entry's place. It stays an instance of the same plugin, and as enabled, unless `config` says otherwise. */
export function replaced(entry: unknown, config: JsonObject): JsonObject {
  return { ...objectOf(IDENTITY_KEYS, (key) => memberOf(entry, key)), ...config };
}

/** What can be carried from one instance to another. */
export function withoutIdentity(entry: unknown): JsonObject {
  const keys = isObject(entry) ? Object.keys(entry) : [];
  return objectOf(keys, (key) => (IDENTITY_KEYS.includes(key) ? undefined : memberOf(entry, key)));
}

/** Also takes them, and their modes, off the lists that name them. */
export function withoutInstances(settings: JsonObject, names: readonly string[]): JsonObject {
  const all = namesIn(settings);
  const isGone = (listed: unknown): boolean => names.includes(ownerOf(String(listed), all) ?? "");
  const unlisted = LISTS_OF_NAMES.reduce((rest, path) => {
    const list = valueAt(rest, path);
    return Array.isArray(list) ? withEdit(rest, { path, value: list.filter((listed) => !isGone(listed)) }) : rest;
  }, settings);
  return names.reduce((rest, name) => withEntry(rest, name, undefined), unlisted);
}

export function inRotationOrder({ sign, instances }: Config): Instance[] {
  const names = instances.map(({ name }) => name);
  const order = [...sign.display.plugin_rotation_order.map((listed) => ownerOf(listed, names)), ...names];
  return instances.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
}

/** The instance that a name in a list means: itself, or the one that it is a mode of. */
function ownerOf(listed: string, names: readonly string[]): string | undefined {
  const owners = names.filter((name) => listed === name || listed.startsWith(`${name}_`));
  return owners.sort((a, b) => b.length - a.length)[0];
}

function namesIn({ plugins }: JsonObject): string[] {
  return Object.keys(plugins ?? {});
}

function unknownInstance(name: string, names: readonly string[]): Status {
  return status("NOT_FOUND", "UNKNOWN_INSTANCE", `There is no instance called "${name}".`, {
    hint: didYouMean(name, names),
  });
}
