import { isDeepStrictEqual } from "node:util";
import type { RevisionChange } from "@glowsign/api";
import type { JsonPath } from "@glowsign/files";
import { fieldName, isObject, memberOf } from "@glowsign/manifest";
import type { Layer } from "./revision.js";

export function differenceOf(before: Layer, after: Layer): RevisionChange[] {
  return [
    ...changesOf(before.config, after.config, ["config"]),
    ...orderChangeOf(before.config.plugins, after.config.plugins),
    ...changesOf(before.variables, after.variables, ["variables"]),
    ...changesOf(before.pluginVersions, after.pluginVersions, ["plugin_versions"]),
    ...changesOf(before.secrets, after.secrets, ["secrets"]).map((each) => ({ ...each, before: null, after: null })),
  ];
}

function changesOf(before: unknown, after: unknown, path: JsonPath): RevisionChange[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (isObject(before) && isObject(after)) {
    const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
    return [...keys].flatMap((key) => changesOf(memberOf(before, key), memberOf(after, key), [...path, key]));
  }
  const json = (value: unknown): string | null => (value === undefined ? null : JSON.stringify(value));
  const kind = before === undefined ? "added" : after === undefined ? "removed" : "changed";
  return [{ path: fieldName(path), kind, before: json(before), after: json(after) }];
}

/** Instances rotate in the order in which they are written. */
function orderChangeOf(before: unknown, after: unknown): RevisionChange[] {
  if (!isObject(before) || !isObject(after)) return [];
  const shared = (one: object, other: object): string[] => Object.keys(one).filter((key) => Object.hasOwn(other, key));
  return changesOf(shared(before, after), shared(after, before), ["config", "plugins"]);
}
