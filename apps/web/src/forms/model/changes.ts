import { isObject, isSame, type JsonObject, type JsonPath, keysOfAll, memberOf, withMember } from "./json.js";

/** The JSON Merge Patch that turns one into the other. */
export function patchBetween(from: unknown, to: JsonObject): JsonObject {
  const changed = keysOfAll(from, to).filter((key) => !isSame(memberOf(from, key), memberOf(to, key)));
  return Object.fromEntries(
    changed.map((key) => {
      const [before, after] = [memberOf(from, key), memberOf(to, key)];
      return [key, isObject(before) && isObject(after) ? patchBetween(before, after) : (after ?? null)];
    }),
  );
}

/** A setting that was changed both here and elsewhere, to different values. */
export interface Clash {
  readonly path: JsonPath;
  readonly mine: unknown;
  readonly theirs: unknown;
}

/** Lays my changes since `base` over theirs. Where both changed a setting, mine stands and a clash is noted. */
export function rebase(
  base: JsonObject,
  mine: JsonObject,
  theirs: JsonObject,
): { value: JsonObject; clashes: Clash[] } {
  const clashes: Clash[] = [];
  const merge = (path: JsonPath, was: unknown, my: unknown, their: unknown): unknown => {
    if (isSame(my, was) || isSame(my, their)) return their;
    if (isSame(their, was)) return my;
    if (![my, their].every((each) => each === undefined || isObject(each))) {
      clashes.push({ path, mine: my, theirs: their });
      return my;
    }
    const mergeKey = (merged: JsonObject, key: string): JsonObject =>
      withMember(merged, key, merge([...path, key], memberOf(was, key), memberOf(my, key), memberOf(their, key)));
    return keysOfAll(their, my).reduce(mergeKey, {});
  };
  return { value: merge([], base, mine, theirs) as JsonObject, clashes };
}

/** Undefined removes the setting. */
export function withValueAt(settings: unknown, [key, ...rest]: JsonPath, value: unknown): JsonObject {
  const name = String(key);
  return withMember(settings, name, rest.length === 0 ? value : withValueAt(memberOf(settings, name), rest, value));
}
