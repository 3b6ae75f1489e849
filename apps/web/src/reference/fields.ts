import { type JsonSchema, SCHEMA_REF } from "@glowsign/api";

export type Types = Readonly<Record<string, JsonSchema>>;

export interface Field {
  readonly name: string;
  /** In words, with its bounds and its default. */
  readonly type: string;
  readonly isRequired: boolean;
  readonly description?: string;
  readonly fields: readonly Field[];
}

/** The keys of an object, of a list's items or of all its alternatives. A type is not opened inside itself. */
export function fieldsOf(schema: JsonSchema, types: Types, within: readonly JsonSchema[] = []): Field[] {
  const fields = alternativesOf(schema, types).flatMap((shape) => {
    if (within.includes(shape)) return [];
    const { items, properties = {}, required = [], additionalProperties: others } = shape;
    if (typeof items === "object") return fieldsOf(items, types, [...within, shape]);
    const members = Object.entries(properties);
    if (typeof others === "object" && Object.keys(others).length > 0) members.push(["(any name)", others]);
    return members.map(([name, member]) => ({
      name,
      type: typeInWords(member, types),
      isRequired: required.includes(name),
      description: member.description,
      fields: fieldsOf(member, types, [...within, shape]),
    }));
  });
  const byName = new Map<string, Field>();
  for (const field of fields) {
    const { type = field.type } = byName.get(field.name) ?? {};
    byName.set(field.name, { ...field, type: type.includes(field.type) ? type : `${type} or ${field.type}` });
  }
  return [...byName.values()];
}

function typeInWords(schema: JsonSchema, types: Types): string {
  const words = new Set(alternativesOf(schema, types).flatMap((shape) => wordsFor(shape, types)));
  const nullLast = [...words].sort((one, other) => Number(one === "null") - Number(other === "null"));
  return nullLast.join(" or ") + ("default" in schema ? `; ${JSON.stringify(schema.default)} by default` : "");
}

function wordsFor(shape: JsonSchema, types: Types): string[] {
  if ("const" in shape) return [JSON.stringify(shape.const)];
  if (shape.enum) return shape.enum.map((value) => JSON.stringify(value));
  if (typeof shape.items === "object") return [`list of ${typeInWords(shape.items, types)}`];
  if (shape.prefixItems) return [`list of ${shape.prefixItems.length}`];
  return [shape.type ?? "any JSON"].flat().map((type) => type + boundsOf(shape));
}

function boundsOf({ minimum, maximum }: JsonSchema): string {
  // An integer with no bounds of its own has those of a safe one.
  const isOwn = (bound: number | undefined): bound is number => Math.abs(bound ?? Infinity) < Number.MAX_SAFE_INTEGER;
  return (isOwn(minimum) ? ` from ${minimum}` : "") + (isOwn(maximum) ? ` up to ${maximum}` : "");
}

function alternativesOf(schema: JsonSchema, types: Types): JsonSchema[] {
  if (schema.$ref) return alternativesOf(types[schema.$ref.replace(SCHEMA_REF, "")] ?? {}, types);
  return schema.anyOf?.flatMap((each) => alternativesOf(each, types)) ?? [schema];
}
