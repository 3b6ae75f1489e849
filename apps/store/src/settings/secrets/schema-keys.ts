import { type ConfigSchema, isObject, membersOf, resolveReference } from "@glowsign/manifest";

export interface SchemaKeys {
  /** Every key that the schema names, at any depth. */
  readonly named: readonly string[];
  /** Those that are the nearest named key above a secret. */
  readonly secret: readonly string[];
}

/** What can be said of a key by its name alone, for text that has no structure to go by. */
export function keysOf(schema: ConfigSchema): SchemaKeys {
  const visited = new Map<string, Set<unknown>>();
  const secret = new Set<string>();
  const pending: [key: string, part: unknown][] = [["", schema]];
  // An array's loop also visits what is added during it.
  for (const [key, part] of pending) {
    const seen = visited.get(key) ?? new Set();
    if (typeof part !== "object" || seen.has(part)) continue;
    visited.set(key, seen.add(part));
    const { properties, definitions, $defs, ...rest } = (part ?? {}) as ConfigSchema;
    if (rest["x-secret"] === true) secret.add(key);
    if (isObject(properties)) for (const entry of Object.entries(properties)) pending.push(entry);
    for (const member of membersOf(rest)) pending.push([key, member]);
    if (isObject(part)) pending.push([key, resolveReference(schema, part)]);
  }
  return { named: [...visited.keys()].filter(Boolean), secret: [...secret].filter(Boolean) };
}
