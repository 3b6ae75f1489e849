import { entriesOf, isObject, itemsOf, type JsonObject, memberOf, withMember } from "../../forms/model/json.js";

/** They are in an instance's entry too, but no form edits them. */
const IDENTITY_KEYS = ["plugin", "enabled"];
const BOUNDS = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"];
const FROM_THE_MANIFEST = ["update_interval", "vegas_mode", "vegas_panel_count"];

export function withoutIdentity(config: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(config).filter(([key]) => !IDENTITY_KEYS.includes(key)));
}

export function hostKeysOf(hostSchema: JsonObject): string[] {
  return entriesOf(hostSchema.properties).map(([key]) => key);
}

/** The plugin's own settings and the host's in one schema. Of the host's, a plugin may change the defaults and bounds. */
export function instanceSchema(hostSchema: JsonObject, pluginSchema: unknown, manifest: unknown): JsonObject {
  const own = isObject(pluginSchema) ? pluginSchema : {};
  const isOwn = (key: unknown): boolean => ![...IDENTITY_KEYS, ...hostKeysOf(hostSchema)].includes(String(key));
  const host = entriesOf(hostSchema.properties).map(([key, rule]): [string, JsonObject] => {
    const given = memberOf(own.properties, key);
    const fallback =
      memberOf(given, "default") ?? (FROM_THE_MANIFEST.includes(key) ? memberOf(manifest, key) : undefined);
    const changes = [
      ...entriesOf(given).filter(([keyword]) => BOUNDS.includes(keyword)),
      ...entriesOf({
        default: fallback,
        enum: key === "vegas_mode" ? memberOf(manifest, "supported_vegas_modes") : null,
      }),
    ];
    return [key, Object.fromEntries([...entriesOf(rule), ...changes.filter(([, value]) => (value ?? null) !== null)])];
  });
  const properties = Object.fromEntries([...entriesOf(own.properties).filter(([key]) => isOwn(key)), ...host]);
  return withMember({ ...own, properties }, "required", itemsOf(own.required).filter(isOwn));
}
