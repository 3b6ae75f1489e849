import { isSecretMask } from "@glowsign/api";
import type { JsonPath } from "@glowsign/files";
import { type ConfigSchema, isHostKey, isObject, type JsonObject, memberOf, walkSettings } from "@glowsign/manifest";
import { formSchemaOf, signSchema } from "@glowsign/settings";
import type { SecretValue } from "./secret.vault.js";

const SOUNDS_SECRET = /(?:^|[_.-]|api)key$|token$|secret|passw(?:or)?d$|credentials?$|^authorization$/i;
const LOOKS_LIKE_AN_ADDRESS = /^\s*[a-z][\w+.-]*:\/\//i;

/** A plugin's schema, as far as the store knows it. */
export interface KnownSchema {
  readonly schema: ConfigSchema;
  /** The runner has just confirmed it. Otherwise the plugin may have gained secrets that it does not tell of. */
  readonly isCurrent: boolean;
}

export interface Knowledge {
  readonly schemas: ReadonlyMap<string, KnownSchema>;
  /** Keys that hold a secret in some schema, or once did. */
  readonly secretKeys: ReadonlySet<string>;
}

/** A part of config.json whose secrets belong together: an instance, or one of the sign's own top-level keys. */
export interface Section extends KnownSchema {
  readonly path: JsonPath;
  readonly value: unknown;
  /** Set for an instance. */
  readonly plugin?: string;
  readonly secretKeys: ReadonlySet<string>;
}

/** A `doubtful` value, which no schema describes, is masked like a secret but stays in the file. */
export type Secrecy = "public" | "secret" | "doubtful";

/** A plain value in a section. */
export interface Leaf {
  /** From the section down. */
  readonly path: JsonPath;
  readonly value: unknown;
  readonly secrecy: Secrecy;
  readonly rules: readonly ConfigSchema[];
}

const UNKNOWN: KnownSchema = { schema: {}, isCurrent: false };
let signRules: ConfigSchema | undefined;

export function schemaOfSign(): ConfigSchema {
  return (signRules ??= formSchemaOf(signSchema));
}

export function pluginOf(name: string, entry: unknown): string {
  const plugin = memberOf(entry, "plugin");
  return typeof plugin === "string" && plugin !== "" ? plugin : name;
}

export function pluginsIn({ plugins }: JsonObject): string[] {
  return isObject(plugins) ? Object.entries(plugins).map(([name, entry]) => pluginOf(name, entry)) : [];
}

export function sectionsOf(settings: JsonObject, { schemas, secretKeys }: Knowledge): Section[] {
  return Object.entries(settings).flatMap(([key, value]): Section[] => {
    if (key !== "plugins") {
      const schema = memberOf(schemaOfSign().properties, key);
      return [{ path: [key], value, secretKeys, schema: isObject(schema) ? schema : {}, isCurrent: true }];
    }
    if (!isObject(value)) return [{ path: [key], value, secretKeys, ...UNKNOWN }];
    return Object.entries(value).map(([name, entry]) => {
      const plugin = pluginOf(name, entry);
      return { path: [key, name], value: entry, plugin, secretKeys, ...(schemas.get(plugin) ?? UNKNOWN) };
    });
  });
}

export function* leavesOf(section: Section): Generator<Leaf> {
  const isInstance = section.plugin !== undefined;
  let secretDepth = Infinity;
  for (const { path, value, rules } of walkSettings(section.schema, section.value)) {
    if (path.length <= secretDepth)
      secretDepth = rules.some((rule) => rule["x-secret"] === true) ? path.length : Infinity;
    if (typeof value === "object" && value !== null) continue;
    if (isInstance && isHostKey(String(path[0]))) yield { path, value, secrecy: "public", rules: [] };
    else if (secretDepth < Infinity) yield { path, value, secrecy: "secret", rules };
    else {
      const keys = isInstance ? path : [...section.path, ...path];
      const isSuspect = !section.isCurrent || keys.some((key) => isSecretKey(String(key), section.secretKeys));
      yield { path, value, secrecy: isSuspect && isUndescribed(rules) ? "doubtful" : "public", rules };
    }
  }
}

export function isSecretKey(key: string, secretKeys: ReadonlySet<string>): boolean {
  return secretKeys.has(key) || SOUNDS_SECRET.test(key);
}

/** Whether it is a secret in plain text. A blank is none, and nor is what the schema itself says. */
export function isExposed(leaf: Leaf): leaf is Leaf & { readonly value: SecretValue } {
  const { value, secrecy, rules } = leaf;
  const canBeSecret = typeof value === "number" || (typeof value === "string" && value !== "" && !isSecretMask(value));
  return secrecy !== "public" && canBeSecret && !rules.some((rule) => rule.default === value);
}

/** Where a `uri` setting leads, if that is not where its default does. `value` is the real one, not a mask. */
export function originOf({ secrecy, rules }: Leaf, value: unknown): string | undefined {
  if (typeof value !== "string" || value === "") return undefined;
  const isAddress =
    secrecy === "doubtful" ? LOOKS_LIKE_AN_ADDRESS.test(value) : rules.some(({ format }) => format === "uri");
  const origin = isAddress ? originIn(value) : undefined;
  return rules.some((rule) => typeof rule.default === "string" && originIn(rule.default) === origin)
    ? undefined
    : origin;
}

function originIn(entry: string): string {
  const address = entry.replace(/^\s*webcals?:/i, "https:");
  if (!URL.canParse(address)) return address;
  const { protocol, host } = new URL(address);
  return `${protocol}//${host}`;
}

function isUndescribed(rules: readonly ConfigSchema[]): boolean {
  return rules.every((rule) => Object.keys(rule).length === 0);
}
