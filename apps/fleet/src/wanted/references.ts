// `${NAME}` is a variable, `${secret:NAME}` a secret, and `$${` a plain `${`. They are filled in within parsed texts,
// and only once, so a value can add neither a key nor another reference.
import type { JsonPath } from "@glowsign/files";
import { isObject } from "@glowsign/manifest";

const REFERENCE = /\$\$\{|\$\{(secret:)?([\w.-]+)\}/g;

export const BUILT_IN_VARIABLES = ["name", "group", "id"] as const;

export interface Reference {
  readonly kind: "variable" | "secret";
  readonly name: string;
}

export type Values = Readonly<Record<Reference["kind"], ReadonlyMap<string, string>>>;

export function referencesIn(text: string): Reference[] {
  return [...text.matchAll(REFERENCE)].flatMap(([, secret, name]) =>
    name === undefined ? [] : [{ kind: secret ? "secret" : "variable", name }],
  );
}

export function hasSecret(text: string): boolean {
  return referencesIn(text).some(({ kind }) => kind === "secret");
}

/** A reference to nothing stays as it is. */
export function fillIn(text: string, values: Values): string {
  return text.replace(REFERENCE, (whole, secret: string | undefined, name: string | undefined) =>
    name === undefined ? "${" : (values[secret ? "secret" : "variable"].get(name) ?? whole),
  );
}

/** A copy of a JSON value with each text replaced. Keys stay. */
export function mapTexts<T>(value: T, replace: (text: string, path: JsonPath) => string, path: JsonPath = []): T {
  if (typeof value === "string") return replace(value, path) as T;
  if (Array.isArray(value)) return value.map((item: unknown, index) => mapTexts(item, replace, [...path, index])) as T;
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [key, mapTexts(child, replace, [...path, key])]),
  ) as T;
}

export function textsOf(value: unknown): { readonly text: string; readonly path: JsonPath }[] {
  const texts: { text: string; path: JsonPath }[] = [];
  mapTexts(value, (text, path) => {
    texts.push({ text, path });
    return text;
  });
  return texts;
}
