import { unescape as unescapeUrl } from "node:querystring";
import type { JsonPath } from "@glowsign/files";

export type JsonObject = Readonly<Record<string, unknown>>;

/** config_schema.json: JSON Schema draft-07. It is a stranger's file, so no keyword is sure to have its right type. */
export type ConfigSchema = JsonObject;

/** A value somewhere in an instance's settings. */
export interface Setting {
  readonly path: JsonPath;
  readonly value: unknown;
  /** Every part of the schema that may describe it, whichever branch of an `anyOf` or `if` it takes. */
  readonly rules: readonly ConfigSchema[];
}

interface SchemaIndex {
  /** The address against which each part's `$ref` is read. */
  readonly bases: Map<unknown, string>;
  /** The parts that have an `$id`, by its whole address. */
  readonly named: Map<string, unknown>;
}

/** Stands in for the `$id` of a schema that has none. Nothing is ever fetched. */
const FILE_ADDRESS = "file:///config_schema.json";
const indexes = new WeakMap<ConfigSchema, SchemaIndex>();

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `feeds[0].url` */
export function fieldName(path: JsonPath): string {
  return path.map((key, i) => (typeof key === "number" ? `[${key}]` : i === 0 ? key : `.${key}`)).join("");
}

/**
 * The settings themselves and each value within them, outermost first. It runs no pattern of the schema, so the
 * rules of `patternProperties` are taken to apply to every key that `properties` does not name.
 */
export function* walkSettings(schema: ConfigSchema, settings: unknown): Generator<Setting> {
  function* walk(path: JsonPath, value: unknown, declared: readonly unknown[]): Generator<Setting> {
    const rules = withBranches(schema, declared);
    yield { path, value, rules };
    const children = Array.isArray(value) ? value.entries() : isObject(value) ? Object.entries(value) : [];
    for (const [key, child] of children) {
      const inner = rules.flatMap((rule) => (typeof key === "number" ? itemRules(rule, key) : keyRules(rule, key)));
      yield* walk([...path, key], child, inner);
    }
  }
  yield* walk([], settings, [schema]);
}

/** The text of every setting marked `x-secret`, and of everything inside one. */
export function secretsIn(schema: ConfigSchema, settings: unknown): string[] {
  return [...walkSettings(schema, settings)]
    .filter(({ rules }) => rules.some((rule) => rule["x-secret"] === true))
    .flatMap(({ value }) => textsIn(value));
}

/** Every string and number in a JSON value, but for the keys. */
export function textsIn(value: unknown): string[] {
  if (typeof value === "string" || typeof value === "number") return [String(value)];
  return membersOf(value).flatMap(textsIn);
}

/** The values of an object or the items of a list. */
export function membersOf(value: unknown): unknown[] {
  return typeof value === "object" && value !== null ? Object.values(value) : [];
}

/** An own property, so that a key such as `constructor` finds nothing by accident. */
export function memberOf(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null && Object.hasOwn(value, key)
    ? (value as JsonObject)[key]
    : undefined;
}

function withBranches(root: ConfigSchema, declared: readonly unknown[]): ConfigSchema[] {
  const rules = new Set(declared.filter(isObject));
  // A Set's loop also visits what is added during it, and each rule only once, so a circle of references ends.
  for (const rule of rules) {
    const listed = [rule.allOf, rule.anyOf, rule.oneOf, rule.dependencies].flatMap(membersOf);
    for (const branch of [resolveReference(root, rule), rule.then, rule.else, ...listed])
      if (isObject(branch)) rules.add(branch);
  }
  return [...rules];
}

/** What a rule's `$ref` points at within the same file: by a JSON Pointer, by an `$id`, or by both. */
export function resolveReference(root: ConfigSchema, rule: ConfigSchema): unknown {
  const { $ref } = rule;
  if (typeof $ref !== "string") return undefined;
  const { bases, named } = indexOf(root);
  const target = addressOf($ref, bases.get(rule) ?? FILE_ADDRESS);
  if (target === undefined) return undefined;
  const [file = "", pointer = ""] = target.split("#");
  if (!pointer.startsWith("/")) return named.get(target);
  return pointerKeys(unescapeUrl(pointer)).reduce<unknown>(memberOf, named.get(file));
}

function indexOf(root: ConfigSchema): SchemaIndex {
  const known = indexes.get(root);
  if (known) return known;
  const index: SchemaIndex = { bases: new Map([[root, FILE_ADDRESS]]), named: new Map([[FILE_ADDRESS, root]]) };
  // A Map's loop also visits what is added during it.
  for (const [part, outer] of index.bases) {
    const id = memberOf(part, "$id");
    const own = typeof id === "string" ? addressOf(id, outer) : undefined;
    if (own !== undefined) index.named.set(own, part);
    index.bases.set(part, own ?? outer);
    for (const member of membersOf(part)) if (typeof member === "object") index.bases.set(member, own ?? outer);
  }
  indexes.set(root, index);
  return index;
}

/** The base may be a URN, against which `URL` resolves nothing but a fragment. */
function addressOf(reference: string, base: string): string | undefined {
  const usable = [base, FILE_ADDRESS].find((each) => URL.canParse(reference, each));
  return usable && new URL(reference, usable).href.replace(/#\/?$/, "");
}

/** The keys of a JSON Pointer such as `/feeds/0/url`. */
export function pointerKeys(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

export function pointerTo(path: JsonPath): string {
  return path.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

function keyRules({ properties, patternProperties, additionalProperties }: ConfigSchema, key: string): unknown[] {
  const named = memberOf(properties, key);
  return named === undefined ? [...membersOf(patternProperties), additionalProperties] : [named];
}

function itemRules({ items, additionalItems }: ConfigSchema, index: number): unknown[] {
  return [Array.isArray(items) ? (items[index] ?? additionalItems) : items];
}
