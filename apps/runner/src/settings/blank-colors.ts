import { type ConfigSchema, isObject, type JsonObject, memberOf, walkSettings } from "@glowsign/manifest";

/** Any format may be left empty, but no widget can draw in an empty colour. So that one is left to its default. */
export function withoutBlankColors(schema: ConfigSchema, written: JsonObject): JsonObject {
  const settings = structuredClone(written);
  for (const { path, value, rules } of walkSettings(schema, written)) {
    if (value !== "" || !rules.some(({ format }) => format === "color")) continue;
    const holder = path.slice(0, -1).reduce<unknown>((outer, key) => memberOf(outer, String(key)), settings);
    // An item of a list keeps its place.
    if (isObject(holder)) Reflect.deleteProperty(holder, String(path.at(-1)));
  }
  return settings;
}
