import { mapComments, readJsonText } from "@glowsign/files";
import { HOST_KEYS, isObject, type JsonObject } from "@glowsign/manifest";
import { CONFIG_FILE_NAME, formSchemaOf, hostSettingsSchema } from "@glowsign/settings";
import { rewriteJson } from "../json/rewrite-json.js";
import { maskByKeys, maskComment } from "./mask-by-keys.js";
import { exposedIn, maskOf, maskSettings } from "./masks.js";
import { keysOf } from "./schema-keys.js";
import type { Secrets, SecretValue } from "./secret.vault.js";
import { isSecretKey, type Knowledge, schemaOfSign, type Secrecy } from "./sections.js";

/** A shorter one would be found in too many other words. */
const SHORTEST_SOUGHT = 6;

/** A secret that was found by the key before it, in a comment or in a file that cannot be parsed. */
export interface Stray {
  readonly mask: string;
  readonly value: SecretValue;
  readonly key: string;
  readonly secrecy: Secrecy;
}

export interface MaskedText {
  readonly text: string;
  readonly strays: readonly Stray[];
}

export function settingsIn(text: string): JsonObject | undefined {
  const value = readJsonText(text, CONFIG_FILE_NAME).unwrapOr(undefined)?.value;
  return isObject(value) ? value : undefined;
}

/** The text as a client may see it. The `known` secrets are also sought in its comments, under whatever key. */
export function maskText(text: string, knowledge: Knowledge, known: Secrets): MaskedText {
  const settings = settingsIn(text);
  const strays: Stray[] = [];
  const sought = Object.values({ ...known, ...(settings && exposedIn(settings, knowledge, "secret")) })
    .map(String)
    .filter((value) => value.length >= SHORTEST_SOUGHT)
    .sort((a, b) => b.length - a.length);
  const hide = (value: SecretValue, key: string, secrecy: Secrecy): string => {
    strays.push({ mask: maskOf(value), value, key, secrecy });
    return maskOf(value);
  };
  const hideKnown = (part: string): string =>
    sought.reduce((rest, value) => rest.replaceAll(value, () => hide(value, "", "secret")), part);
  let named: ReadonlySet<string> | undefined;
  const secrecyOf = (key: string): Secrecy => {
    if (knowledge.secretKeys.has(key)) return "secret";
    if ((named ??= namedKeys(knowledge)).has(key)) return "public";
    return isSecretKey(key, knowledge.secretKeys) ? "secret" : "doubtful";
  };

  if (!settings) return { text: hideKnown(maskByKeys(text, { secrecyOf, hide })), strays };
  const masked = rewriteJson(text, settings, maskSettings(settings, knowledge));
  return { text: mapComments(masked, (comment) => hideKnown(maskComment(comment, { secrecyOf, hide }))), strays };
}

function namedKeys({ schemas }: Knowledge): Set<string> {
  const all = [schemaOfSign(), formSchemaOf(hostSettingsSchema), ...[...schemas.values()].map(({ schema }) => schema)];
  return new Set(["format_version", ...HOST_KEYS, ...all.flatMap((schema) => keysOf(schema).named)]);
}
