import {
  type DescField,
  type DescMessage,
  fromJson,
  type JsonObject,
  type JsonValue,
  type Message,
} from "@bufbuild/protobuf";
import { DEEPEST } from "../serve-method.js";
import { restNameOf, restValueOf, WHOLE } from "./rest-names.js";

// Between REST's JSON and protobuf's. They spell times, bytes and free JSON alike, so only names and enums differ.

/** A field that is not set is left out, so that the route's own default holds. */
export function toRest(schema: DescMessage, json: JsonObject): JsonObject {
  const entries = schema.fields.flatMap((field): [string, JsonValue][] => {
    const given = json[field.jsonName];
    if (given === undefined) return [];
    const value = eachOf(field, given, (one) => oneToRest(field, one));
    return restNameOf(field) === WHOLE ? Object.entries(value as JsonObject) : [[restNameOf(field), value]];
  });
  return Object.fromEntries(entries);
}

export function fromRest(schema: DescMessage, json: JsonValue): Message {
  return fromJson(schema, toProtoJson(schema, json), { recursionLimit: DEEPEST });
}

/** The path in a message of what is at `path` in its REST form. */
export function protoPathOf(schema: DescMessage, path: readonly string[]): string[] | undefined {
  for (const field of schema.fields) {
    const isWhole = restNameOf(field) === WHOLE;
    if (!isWhole && restNameOf(field) !== path[0]) continue;
    const rest = isWhole ? path : path.slice(1);
    const inner = field.fieldKind === "message" && isOurs(field.message) ? protoPathOf(field.message, rest) : undefined;
    if (inner ?? (!isWhole || field.fieldKind === "map")) return [field.name, ...(inner ?? rest)];
  }
  return undefined;
}

function toProtoJson(schema: DescMessage, json: JsonValue): JsonObject {
  const entries = schema.fields.flatMap((field): [string, JsonValue][] => {
    const value = restNameOf(field) === WHOLE ? json : (json as JsonObject | null)?.[restNameOf(field)];
    if (value === undefined || value === null) return [];
    return [[field.jsonName, eachOf(field, value, (one) => oneFromRest(field, one))]];
  });
  return Object.fromEntries(entries);
}

/** An enum's unknown number stays a number, which the route refuses. */
function oneToRest(field: DescField, value: JsonValue): JsonValue {
  if (field.message && isOurs(field.message)) return toRest(field.message, value as JsonObject);
  const known = field.enum?.values.find(({ name }) => name === value);
  return known ? restValueOf(known) : value;
}

function oneFromRest(field: DescField, value: JsonValue): JsonValue {
  if (field.message && isOurs(field.message)) return toProtoJson(field.message, value);
  if (field.enum) return field.enum.values.find((known) => restValueOf(known) === value)?.number ?? 0;
  return value;
}

function eachOf(field: DescField, value: JsonValue, convert: (one: JsonValue) => JsonValue): JsonValue {
  if (field.fieldKind === "list") return (value as JsonValue[]).map(convert);
  if (field.fieldKind !== "map") return convert(value);
  return Object.fromEntries(Object.entries(value as JsonObject).map(([key, one]) => [key, convert(one)]));
}

export function isOurs({ typeName }: DescMessage): boolean {
  return typeName.startsWith("glowsign.");
}
