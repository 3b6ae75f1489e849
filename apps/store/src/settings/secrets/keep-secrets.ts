import { isDeepStrictEqual } from "node:util";
import { isSecretMask } from "@glowsign/api";
import type { JsonPath } from "@glowsign/files";
import { type ConfigSchema, isObject, memberOf, membersOf, textsIn, walkSettings } from "@glowsign/manifest";
import { keysOfBoth, objectOf } from "../json/json-values.js";

/**
 * What keeps a secret, beside its mask. In a `form`, a blank does, and so does leaving it out. In a `patch` that has
 * been merged, what is left out was removed on purpose, except within a list. A `text` is taken at its word.
 */
export type Manner = "form" | "patch" | "text";

export interface Keeping {
  readonly manner: Manner;
  readonly schema: ConfigSchema;
  /** Whether a mask stands for a certain secret. Any other stands for whichever is in its place. */
  readonly isKnown: (mask: string) => boolean;
}

/** Puts the masks of `before` wherever `wanted` means to keep a secret without naming it. Null clears one. */
export function keepSecrets(before: unknown, wanted: unknown, { manner, schema, isKnown }: Keeping): unknown {
  const rulesAt = new Map([...walkSettings(schema, before)].map(({ path, rules }) => [JSON.stringify(path), rules]));
  const rulesOf = (path: JsonPath): readonly ConfigSchema[] => rulesAt.get(JSON.stringify(path)) ?? [];

  const keep = (old: unknown, value: unknown, path: JsonPath): unknown => {
    if (isSecretMask(old)) {
      if (value === null) return undefined;
      return (isSecretMask(value) ? !isKnown(value) : value === "" && manner !== "text") ? old : value;
    }
    if (Array.isArray(old) && Array.isArray(value)) {
      const twins = twinsOf(old, value);
      const items = value.map((item: unknown, index) => {
        const twin = twins[index];
        return twin === undefined ? item : keep(old[twin], item, [...path, twin]);
      });
      return items.filter((item) => item !== undefined);
    }
    if (!isObject(old) || !isObject(value)) return value;
    const keepsOmitted = manner === "form" || (manner === "patch" && path.some((step) => typeof step === "number"));
    // A key that the schema does not name is a row that the user added, and can take away.
    const isNamed = (key: string): boolean => rulesOf(path).some(({ properties }) => memberOf(properties, key));
    return objectOf(keysOfBoth(value, old), (key) => {
      if (Object.hasOwn(value, key)) return keep(memberOf(old, key), value[key], [...path, key]);
      return keepsOmitted && isNamed(key) ? secretsOnly(old[key], [...path, key]) : undefined;
    });
  };

  /** What is left of a setting that was omitted: its secrets, if they can stand by themselves. */
  const secretsOnly = (old: unknown, path: JsonPath): unknown => {
    if (Array.isArray(old)) return old.length > 0 && old.every(isSecretMask) ? old : undefined;
    if (!isObject(old)) return isSecretMask(old) ? old : undefined;
    const rest = objectOf(Object.keys(old), (key) => secretsOnly(old[key], [...path, key]));
    const isWhole = rulesOf(path).every(({ required, properties }) =>
      membersOf(required)
        .map(String)
        .every((key) => key in rest || memberOf(memberOf(properties, key), "default") !== undefined),
    );
    return Object.keys(rest).length > 0 && isWhole ? rest : undefined;
  };

  return keep(before, wanted, []);
}

/**
 * For each new item, the index of the old one that it is: the one whose mask it has, or else the one that says the same
 * but for its secrets. Only among items that cannot be told apart does the order count, and only if none came or went.
 */
function twinsOf(old: readonly unknown[], items: readonly unknown[]): (number | undefined)[] {
  const owners = new Map(
    old.flatMap((item, index) =>
      textsIn(item)
        .filter(isSecretMask)
        .map((mask) => [mask, index]),
    ),
  );
  if (owners.size === 0) return [];
  const byMask = items.map((item) => textsIn(item).flatMap((text) => owners.get(text) ?? [])[0]);
  const freeOld = [...old.keys()].filter((index) => !byMask.includes(index));
  const freeNew = [...items.keys()].filter((index) => byMask[index] === undefined);
  return byMask.map((twin, index) => {
    if (twin !== undefined) return twin;
    const alike = freeOld.filter((each) => isSameButForSecrets(old[each], items[index]));
    const [first] = alike;
    const rivals = first === undefined ? [] : freeNew.filter((each) => isSameButForSecrets(old[first], items[each]));
    return alike.length === rivals.length ? alike[rivals.indexOf(index)] : undefined;
  });
}

function isSameButForSecrets(old: unknown, value: unknown): boolean {
  if (isSecretMask(old)) return true;
  if (isObject(old) && isObject(value))
    return keysOfBoth(old, value).every((key) => isSameButForSecrets(memberOf(old, key), memberOf(value, key)));
  if (Array.isArray(old) && Array.isArray(value))
    return old.length === value.length && old.every((item, index) => isSameButForSecrets(item, value[index]));
  return isDeepStrictEqual(old, value);
}
