import { entriesOf, isObject, itemsOf, type JsonObject, memberOf } from "./json.js";

/**
 * A part of a schema, made safe to use in the page. A plugin's schema is a stranger's file, so each keyword is checked
 * for its type and references are followed only so far. What would make a library run a pattern has another name here.
 */
export interface Rule {
  readonly type?: readonly string[];
  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly examples?: readonly unknown[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly minProperties?: number;
  readonly maxProperties?: number;
  readonly uniqueItems?: boolean;
  readonly readOnly?: boolean;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Rule>>;
  readonly items?: Rule;
  readonly allOf?: readonly Rule[];
  readonly anyOf?: readonly Rule[];
  readonly oneOf?: readonly Rule[];
  readonly if?: Rule;
  readonly then?: Rule;
  readonly else?: Rule;
  readonly not?: Rule;
  readonly dependencies?: Readonly<Record<string, Rule | readonly string[]>>;
  /** `pattern` and `format`. */
  readonly textPattern?: string;
  readonly textFormat?: string;
  /** `propertyNames`, and `additionalProperties` or `patternProperties`. */
  readonly freeKeys?: Rule;
  readonly freeValues?: Rule;
  readonly widget?: string;
  readonly order?: readonly string[];
  /** For the values of `enum`. */
  readonly labels?: JsonObject;
  readonly secret?: boolean;
  readonly advanced?: boolean;
  readonly collapsed?: boolean;
  readonly hidden?: boolean;
}

/** Past these, a part is edited as JSON. They end a circle of references, and references that multiply. */
const MOST_DEPTH = 16;
const MOST_RULES = 10_000;

const NUMBERS = [
  ...["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf", "minLength", "maxLength"],
  ...["minItems", "maxItems", "minProperties", "maxProperties"],
];

export function readSchema(schema: unknown): Rule {
  let rulesLeft = MOST_RULES;

  function read(given: unknown, depth: number): Rule {
    if (!isObject(given) || depth > MOST_DEPTH || rulesLeft-- <= 0) return {};
    const { $ref, ...part } = given;
    if (typeof $ref === "string") {
      const target = follow(schema, $ref);
      return read({ ...(isObject(target) ? target : {}), ...part }, depth + 1);
    }
    const inner = (each: unknown): Rule => read(each, depth + 1);
    const one = (each: unknown): Rule | undefined => (isObject(each) ? inner(each) : undefined);
    const list = (each: unknown): Rule[] | undefined => nonEmpty(itemsOf(each).map(inner));
    const byKey = <T>(each: unknown, convert: (member: unknown) => T): Record<string, T> | undefined =>
      isObject(each) ? Object.fromEntries(entriesOf(each).map(([key, member]) => [key, convert(member)])) : undefined;
    return withoutUndefined({
      ...plainKeywordsOf(part),
      properties: byKey(part.properties, inner),
      items: one(part.items),
      allOf: list(part.allOf),
      anyOf: list(part.anyOf),
      oneOf: list(part.oneOf),
      if: one(part.if),
      then: one(part.then),
      else: one(part.else),
      not: one(part.not),
      dependencies: byKey(part.dependencies, (each) => one(each) ?? textsOf(each) ?? []),
      freeKeys: one(part.propertyNames),
      freeValues: one(part.additionalProperties) ?? one(entriesOf(part.patternProperties)[0]?.[1]),
    });
  }
  return read(schema, 0);
}

function plainKeywordsOf(part: JsonObject): Rule {
  return {
    ...Object.fromEntries(NUMBERS.map((keyword) => [keyword, boundOf(part[keyword])])),
    type: textsOf([part.type, part.type !== undefined && part.nullable === true && "null"].flat()),
    title: textOf(part.title),
    description: textOf(part.description),
    default: part.default,
    const: part.const,
    enum: nonEmpty(itemsOf(part.enum)),
    examples: nonEmpty(itemsOf(part.examples)),
    uniqueItems: flagOf(part.uniqueItems),
    readOnly: flagOf(part.readOnly),
    required: textsOf(part.required),
    textPattern: textOf(part.pattern),
    textFormat: textOf(part.format),
    widget: textOf(part["x-widget"]),
    order: textsOf(part["x-propertyOrder"]),
    labels: [memberOf(part["x-options"], "labels")].find(isObject),
    secret: flagOf(part["x-secret"]),
    advanced: flagOf(part["x-advanced"]),
    collapsed: flagOf(part["x-collapsed"]),
    hidden: flagOf(part["x-display"] === "hidden"),
  };
}

/** By a JSON Pointer within the file, or by the `$id` of a definition. */
function follow(schema: unknown, reference: string): unknown {
  if (reference === "#" || reference.startsWith("#/")) {
    const keys = reference.split("/").slice(1);
    return keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~")).reduce(memberOf, schema);
  }
  const definitions = ["definitions", "$defs"].flatMap((key) => entriesOf(memberOf(schema, key)));
  return definitions.find(([, each]) => memberOf(each, "$id") === reference)?.[1];
}

/** zod gives every whole number the bounds of a safe integer, which are not worth showing. */
function boundOf(value: unknown): number | undefined {
  return typeof value === "number" && Math.abs(value) < Number.MAX_SAFE_INTEGER ? value : undefined;
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

function textsOf(value: unknown): readonly string[] | undefined {
  return nonEmpty(itemsOf(value).filter((each) => typeof each === "string"));
}

function flagOf(value: unknown): true | undefined {
  return value === true || undefined;
}

function nonEmpty<T extends readonly unknown[]>(list: T): T | undefined {
  return list.length > 0 ? list : undefined;
}

/** rjsf asks whether a keyword is there, not whether it has a value. */
function withoutUndefined(rule: Rule): Rule {
  return Object.fromEntries(Object.entries(rule).filter(([, value]) => value !== undefined));
}
