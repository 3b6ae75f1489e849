import { entriesOf, isObject, isSame, itemsOf, type JsonObject, type JsonPath, memberOf, withMember } from "./json.js";
import { type Kind, kindOf } from "./kind.js";
import { resolve } from "./resolve.js";
import type { Rule } from "./rule.js";
import { chooseVariant, variantsOf } from "./variants.js";
import { wordsOf } from "./wording.js";

/** A setting as the form shows it now. The tree is made afresh for each change. */
export interface Field {
  readonly path: JsonPath;
  /** The path as one string, in which a key with a dot stays one key. */
  readonly key: string;
  readonly label: string;
  readonly kind: Kind;
  readonly rule: Rule;
  /** What the owner wrote, or else the default. */
  readonly value: unknown;
  readonly isWritten: boolean;
  readonly isRequired: boolean;
  /** The named members of a group, or the items of a list. */
  readonly children: readonly Field[];
  /** The members of a group whose keys the owner chooses. */
  readonly entries: readonly Field[];
  /** The forms that it may take, and which it has. */
  readonly variants: readonly Rule[];
  readonly variantIndex: number;
  /** All the settings, with this one changed. Undefined puts it back to its default. */
  readonly withValue: (value: unknown) => JsonObject;
}

interface Place extends Pick<Field, "path" | "label" | "isRequired" | "withValue"> {
  readonly rule: Rule;
  readonly written: unknown;
}

/** The variants that the owner has picked, by the key of their field. */
export type Picks = ReadonlyMap<string, number>;

/** Past this many, a list or a group is edited as JSON. Lists with defaults, one inside another, multiply. */
const MOST_FIELDS = 10_000;

interface Describing {
  readonly picks: Picks;
  fieldsLeft: number;
}

/** Defaults are shown but never put into the settings, so only what the owner chose reaches config.json. */
export function describeForm(rule: Rule, settings: JsonObject, picks: Picks = new Map()): Field {
  const withValue = (value: unknown): JsonObject => (isObject(value) ? value : {});
  const root = { properties: {}, ...rule, type: ["object"] };
  return describe(
    { path: [], label: "", isRequired: true, rule: root, written: settings, withValue },
    { picks, fieldsLeft: MOST_FIELDS },
  );
}

export function* allFields(field: Field): Generator<Field> {
  yield field;
  for (const inner of [...field.children, ...field.entries]) yield* allFields(inner);
}

export function fieldAt(root: Field, ...path: JsonPath): Field | undefined {
  const step = (field: Field | undefined, key: string | number): Field | undefined =>
    field && [...field.children, ...field.entries].find((inner) => inner.path.at(-1) === key);
  return path.reduce(step, root);
}

/** In the order of the keys. */
export function fieldsNamed(group: Field, keys: readonly string[]): Field[] {
  return keys.flatMap((key) => fieldAt(group, key) ?? []);
}

export function fieldsBut(group: Field, keys: readonly string[]): Field[] {
  return group.children.filter(({ path }) => !keys.includes(String(path.at(-1))));
}

function describe({ rule: declared, written, ...place }: Place, describing: Describing): Field {
  const key = JSON.stringify(place.path);
  const whole = resolve(declared, written);
  const value = written === undefined ? whole.default : written;
  const variants = variantsOf(whole);
  const variantIndex = variants.length > 1 ? chooseVariant(variants, value, describing.picks.get(key)) : 0;
  const rule = resolve(variants[variantIndex] ?? whole, value);
  const field: Field = {
    ...place,
    key,
    label: whole.title ?? place.label,
    kind: kindOf(rule, value, String(place.path.at(-1))),
    rule: variants.length > 1 ? { ...rule, description: whole.description ?? rule.description } : rule,
    value,
    isWritten: written !== undefined,
    children: [],
    entries: [],
    variants,
    variantIndex,
  };
  if (--describing.fieldsLeft < 0 && ["group", "list", "tags"].includes(field.kind)) return { ...field, kind: "json" };
  const describeAll = (places: Place[]): Field[] => places.map((each) => describe(each, describing));
  if (field.kind === "group") {
    return { ...field, children: describeAll(namedPlaces(field)), entries: describeAll(freePlaces(field)) };
  }
  return field.kind === "list" || field.kind === "tags"
    ? { ...field, children: describeAll(itemPlaces(field)) }
    : field;
}

function namedPlaces(group: Field): Place[] {
  const { properties = {}, order = [], required = [] } = group.rule;
  const rank = (key: string): number => (order.includes(key) ? order.indexOf(key) : order.length);
  return Object.entries(properties)
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([key, rule]) => ({
      path: [...group.path, key],
      label: wordsOf(key),
      rule: inherit(group.rule, key, rule),
      written: memberOf(group.value, key),
      isRequired: required.includes(key) && isObject(group.value),
      withValue: (value) => group.withValue(withSetting(group, key, rule, value)),
    }));
}

/** LEDMatrix keeps an uploaded file as an object with a `path` and an `id`. */
function isFileRecord({ widget, properties }: Rule): boolean {
  return widget === "file-upload" && properties?.path !== undefined;
}

function inherit(outer: Rule, key: string, rule: Rule): Rule {
  if (outer.secret) return { ...rule, secret: true };
  if (!isFileRecord(outer)) return rule;
  if (key === "path") return { ...rule, title: "Picture", description: undefined, textFormat: "upload" };
  return key === "id" || key === "uploaded_at" ? { ...rule, hidden: true } : rule;
}

function withSetting(group: Field, key: string, rule: Rule, value: unknown): JsonObject {
  // A default that the whole group has is replaced whole, so each of its keys has to be written out.
  const usual = memberOf(group.rule.default, key);
  const written = usual === undefined ? (saysNothing(rule, value) ? undefined : value) : (value ?? usual);
  const changed = withMember(group.value, key, written);
  return isFileRecord(group.rule) && key === "path" ? withMember(changed, "id", written) : changed;
}

/** Whether leaving the key out would come to the same. Null says something of a secret: that it is to be cleared. */
function saysNothing(rule: Rule, value: unknown): boolean {
  if (value === null) return rule.default === null && !rule.secret;
  if (rule.default !== undefined && rule.default !== null) return isSame(value, rule.default);
  return value === "" || (isSame(value, {}) && !rule.anyOf && !rule.oneOf);
}

function freePlaces(group: Field): Place[] {
  const { properties = {}, freeValues, secret } = group.rule;
  if (!freeValues) return [];
  return entriesOf(group.value)
    .filter(([key]) => !Object.hasOwn(properties, key))
    .map(([key, written]) => ({
      path: [...group.path, key],
      label: key || "the new entry",
      rule: { ...freeValues, title: undefined, secret: secret ?? freeValues.secret },
      written,
      isRequired: false,
      withValue: (value) => group.withValue(withMember(group.value, key, value ?? "")),
    }));
}

function itemPlaces(list: Field): Place[] {
  const { items = {}, secret, widget } = list.rule;
  const rule = { ...items, title: undefined, ...(secret && { secret }), ...(widget === "file-upload" && { widget }) };
  const values = itemsOf(list.value);
  return values.map((written, index) => ({
    path: [...list.path, index],
    label: `${items.title ?? list.label} ${index + 1}`,
    rule,
    written,
    isRequired: true,
    withValue: (value) => list.withValue(values.with(index, value ?? "")),
  }));
}
