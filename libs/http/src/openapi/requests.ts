import * as z from "zod";
import type { ApiOperation, ApiParameter, JsonSchema } from "@glowsign/api";
import { BYTES } from "./guide.js";
import type { Input, Route } from "./routes.js";

const STRING: JsonSchema = { type: "string" };

export function parametersOf({ path, inputs }: Route): ApiParameter[] {
  const taken = inputs.flatMap(parametersIn);
  const inPath = Array.from(path.matchAll(/:(\w+)/g), ([, name = ""]): ApiParameter => {
    const schema = taken.find((each) => each.in === "path" && each.name === name)?.schema ?? STRING;
    return { name, in: "path", required: true, schema };
  });
  return [...inPath, ...taken.filter((each) => each.in !== "path")];
}

/** A body with no schema is a file. */
export function requestBodyOf({ inputs }: Route): ApiOperation["requestBody"] {
  const body = inputs.find(({ place }) => place === "body");
  if (!body) return undefined;
  const { schema } = body;
  if (!schema) return { required: true, content: { [BYTES]: {} } };
  // No body at all is read as an empty object.
  return { required: !schema.safeParse({}).success, content: { "application/json": { schema: toJson(schema) } } };
}

function parametersIn({ place, name, schema }: Input): ApiParameter[] {
  if (place === "body") return [];
  const json = schema ? toJson(schema) : STRING;
  if (name !== undefined) return [{ name, in: place, required: false, schema: json }];
  return Object.entries(json.properties ?? {}).map(([key, value]) => ({
    name: key,
    in: place,
    required: json.required?.includes(key) ?? false,
    schema: value,
  }));
}

/** What a request may hold, before defaults are filled in. */
function toJson(schema: z.ZodType): JsonSchema {
  const { $schema, ...json } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return json as JsonSchema;
}
