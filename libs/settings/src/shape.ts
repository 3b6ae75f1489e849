import * as z from "zod";

/** The part of JSON Schema that the settings' schemas come to. Messages and the reference are both made from it. */
export interface Shape {
  readonly type?: string;
  readonly description?: string;
  readonly default?: unknown;
  /** Set by `textSuchAs`. */
  readonly expected?: string;
  readonly format?: string;
  readonly title?: string;
  /** Set by `.meta({ "x-secret": true })`. Such a setting is stored apart from config.json, and never sent back. */
  readonly "x-secret"?: boolean;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly minLength?: number;
  readonly maxItems?: number;
  readonly items?: Shape;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly additionalProperties?: Shape | boolean;
  readonly required?: readonly string[];
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
}

const FORMATS: Partial<Record<string, string>> = { date: "a date", uri: "an http or https URL" };

/** Text of a form that only code can check. `expected` completes "It must be …". */
export function textSuchAs(expected: string, isValid: (text: string) => boolean): z.ZodString {
  return z.string().refine(isValid, `must be ${expected}`).meta({ expected });
}

export function shapeOf(schema: z.ZodType): Shape {
  return z.toJSONSchema(schema, { io: "input" }) as Shape;
}

export function alternativesOf(shape: Shape): Shape[] {
  return (shape.anyOf ?? shape.oneOf)?.flatMap(alternativesOf) ?? [shape];
}

/** What may stand under a key or an index of `value`. Of objects told apart by a key such as `type`, its own counts. */
export function shapesUnder(shapes: readonly Shape[], value: unknown, step: string | number): Shape[] {
  return fitting(shapes, value).flatMap(({ items, properties = {}, additionalProperties }) => {
    const named = Object.hasOwn(properties, step) ? properties[step] : additionalProperties;
    const child = typeof step === "number" ? items : named;
    return typeof child === "object" ? alternativesOf(child) : [];
  });
}

export function keysUnder(shapes: readonly Shape[], value: unknown): string[] {
  return fitting(shapes, value).flatMap(({ properties = {} }) => Object.keys(properties));
}

function fitting(shapes: readonly Shape[], value: unknown): readonly Shape[] {
  const tagged = shapes.filter(({ properties = {} }) =>
    Object.entries(properties).some(([key, tag]) => "const" in tag && isRecord(value) && value[key] === tag.const),
  );
  return tagged.length > 0 ? tagged : shapes;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** In plain words, such as "a whole number from 0 to 100". */
export function describeShapes(shapes: readonly Shape[]): string {
  const choices = [...new Set(shapes.flatMap(choicesOf))];
  return [choices.slice(0, -1).join(", "), ...choices.slice(-1)].filter(Boolean).join(" or ");
}

function choicesOf(shape: Shape): string[] {
  if (shape.expected) return [shape.expected];
  if ("const" in shape || shape.enum) return (shape.enum ?? [shape.const]).map((choice) => JSON.stringify(choice));
  switch (shape.type) {
    case "boolean":
      return ["true", "false"];
    case "integer":
      return [`a whole number${rangeOf(shape)}`];
    case "number":
      return [`a number${rangeOf(shape)}`];
    case "string":
      return [FORMATS[shape.format ?? ""] ?? (shape.minLength ? "text that is not empty" : "text")];
    case "array":
      if (shape.maxItems !== undefined) return [`a list of up to ${shape.maxItems}`];
      return [shape.items?.type === "string" ? "a list of names" : "a list"];
    default:
      return ["an object"];
  }
}

function rangeOf({ minimum, exclusiveMinimum, maximum = Infinity }: Shape): string {
  const upTo = maximum < Number.MAX_SAFE_INTEGER ? ` to ${maximum}` : "";
  if (minimum !== undefined) return ` from ${minimum}${upTo || " up"}`;
  return exclusiveMinimum === undefined ? upTo && ` up${upTo}` : ` above ${exclusiveMinimum}${upTo && ` up${upTo}`}`;
}
