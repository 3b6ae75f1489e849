import { isDeepStrictEqual } from "node:util";
import { type JsonPath, readJsonText } from "@glowsign/files";
import { isObject, type JsonObject, memberOf } from "@glowsign/manifest";
import { err, ok, type Result, type Status, status } from "@glowsign/status";

/** Sets a value, making the objects above it. With no value, removes the key or the item. */
export interface JsonEdit {
  readonly path: JsonPath;
  readonly value?: unknown;
}

export function readObject(json: string): Result<JsonObject, Status> {
  return readJsonText(json, "The settings").andThen(({ value }) =>
    isObject(value)
      ? ok(value)
      : err(status("INVALID_ARGUMENT", "INVALID_SETTINGS", "The settings have to be an object.")),
  );
}

export function valueAt(root: unknown, path: JsonPath): unknown {
  return path.map(String).reduce(memberOf, root);
}

export function startsWith(path: JsonPath, start: JsonPath): boolean {
  return start.every((step, index) => path[index] === step);
}

export function keysOfBoth(one: JsonObject, other: JsonObject): string[] {
  return [...new Set([...Object.keys(one), ...Object.keys(other)])];
}

/** Leaves out the keys that have no value. `__proto__` is a key like any other. */
export function objectOf(keys: readonly string[], valueOf: (key: string) => unknown): JsonObject {
  return Object.fromEntries(keys.map((key) => [key, valueOf(key)] as const).filter(([, value]) => value !== undefined));
}

/** A copy with one edit, whose path leads through objects only. */
export function withEdit(root: unknown, { path, value }: JsonEdit): JsonObject {
  const [key, ...rest] = path.map(String);
  if (key === undefined) return value as JsonObject;
  const object = isObject(root) ? root : {};
  return objectOf(keysOfBoth(object, { [key]: true }), (each) =>
    each === key ? withEdit(memberOf(object, key), { path: rest, value }) : memberOf(object, each),
  );
}

/** A copy in which all that is neither a list nor an object has been replaced. Undefined removes it. */
export function mapLeaves(
  value: unknown,
  change: (leaf: unknown, path: JsonPath) => unknown,
  path: JsonPath = [],
): unknown {
  if (Array.isArray(value))
    return value.map((item, index) => mapLeaves(item, change, [...path, index])).filter((item) => item !== undefined);
  if (!isObject(value)) return change(value, path);
  return objectOf(Object.keys(value), (key) => mapLeaves(value[key], change, [...path, key]));
}

/** The settings that differ, with their values in `after`. A list counts as one setting. */
export function differences(before: unknown, after: unknown, path: JsonPath = []): JsonEdit[] {
  if (isDeepStrictEqual(before, after)) return [];
  const isNewGroup = before === undefined && isObject(after) && Object.keys(after).length > 0;
  const earlier = isNewGroup ? {} : before;
  if (!isObject(earlier) || !isObject(after)) return [{ path, value: after }];
  return keysOfBoth(earlier, after).flatMap((key) =>
    differences(memberOf(earlier, key), memberOf(after, key), [...path, key]),
  );
}

/** Lays the changes from `base` to `mine` over `theirs`, or else says which settings both have changed. */
export function rebase(base: JsonObject, mine: JsonObject, theirs: JsonObject): Result<JsonObject, JsonPath[]> {
  const edits = differences(base, mine).filter(({ path, value }) => !isDeepStrictEqual(valueAt(theirs, path), value));
  const isContested = (path: JsonPath): boolean =>
    !isDeepStrictEqual(valueAt(base, path), valueAt(theirs, path)) ||
    path.some(
      (_, depth) => isObject(valueAt(base, path.slice(0, depth))) && !isObject(valueAt(theirs, path.slice(0, depth))),
    );
  const conflicts = edits.map(({ path }) => path).filter(isContested);
  return conflicts.length > 0 ? err(conflicts) : ok(edits.reduce(withEdit, theirs));
}
