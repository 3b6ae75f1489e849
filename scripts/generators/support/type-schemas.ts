import ts from "typescript";
import { type JsonSchema, SCHEMA_REF } from "@glowsign/api";

const { TypeFlags } = ts;

/** Turns types into JSON Schema. One that libs/api names is written once, and referred to. */
export class TypeSchemas {
  readonly named: Record<string, JsonSchema> = {};

  constructor(private readonly checker: ts.TypeChecker) {}

  of(type: ts.Type): JsonSchema {
    const name = nameOf(type);
    if (name === undefined) return this.spellOut(type);
    if (!(name in this.named)) {
      // It may refer to itself.
      this.named[name] = {};
      this.named[name] = this.spellOut(type);
    }
    return { $ref: SCHEMA_REF + name };
  }

  anyOf(types: readonly ts.Type[]): JsonSchema {
    const members = types.filter(({ flags }) => !(flags & TypeFlags.Undefined)).map((type) => this.of(type));
    const values = members.flatMap((member) => ("const" in member ? [member.const] : []));
    const choices = [...(values.length > 0 ? [oneOf(values)] : []), ...members.filter((each) => !("const" in each))];
    return choices.length > 1 ? { anyOf: choices } : (choices[0] ?? { type: "null" });
  }

  private spellOut(type: ts.Type): JsonSchema {
    const { checker } = this;
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) return {};
    if (type.flags & (TypeFlags.Null | TypeFlags.VoidLike)) return { type: "null" };
    if (type.flags & TypeFlags.BooleanLiteral) return { const: checker.typeToString(type) === "true" };
    if (type.isStringLiteral() || type.isNumberLiteral()) return { const: type.value };
    if (type.isUnion()) return this.anyOf(type.types);
    if (type.flags & TypeFlags.StringLike) return { type: "string" };
    if (type.flags & TypeFlags.NumberLike) return { type: "number" };
    if (checker.isArrayType(type) || checker.isTupleType(type))
      return { type: "array", items: this.anyOf(checker.getTypeArguments(type as ts.TypeReference)) };
    return this.objectOf(type);
  }

  private objectOf(type: ts.Type): JsonSchema {
    const members = type.getProperties();
    const others = type.getStringIndexType();
    const properties = Object.fromEntries(members.map((member) => [member.name, this.propertyOf(member)]));
    const required = members.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name);
    return {
      type: "object",
      ...(members.length > 0 && { properties, required }),
      ...(others && { additionalProperties: this.of(others) }),
    };
  }

  private propertyOf(member: ts.Symbol): JsonSchema {
    const description = ts.displayPartsToString(member.getDocumentationComment(this.checker)).replace(/\s+/g, " ");
    return { ...this.of(this.checker.getTypeOfSymbol(member)), ...(description && { description }) };
  }
}

function oneOf(values: readonly unknown[]): JsonSchema {
  if (values.length === 1) return { const: values[0] };
  // The compiler's own order depends on what else it has read.
  return values.every((value) => typeof value === "boolean") ? { type: "boolean" } : { enum: values.toSorted() };
}

function nameOf(type: ts.Type): string | undefined {
  const symbol = type.aliasSymbol ?? type.getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (!declaration || !(ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration)))
    return undefined;
  return !declaration.typeParameters && declaration.getSourceFile().fileName.includes("/libs/api/")
    ? symbol.name
    : undefined;
}
