import type { JsonSchema } from "@glowsign/api";
import { type Endpoint, JSON_TYPE } from "./endpoints.js";

/** A call with only what is required. Words in capitals are for the reader to replace. */
export function curlCommand(endpoint: Endpoint, baseUrl: string): string {
  const { method, path, parameters, requestBody, responses } = endpoint;
  const query = parameters
    .filter((parameter) => parameter.in === "query" && parameter.required)
    .map(({ name }) => `${name}=${name.toUpperCase()}`);
  const filledPath = path.replaceAll(/\{(\w+)\}/g, (_, name: string) => name.toUpperCase());
  const url = baseUrl + filledPath + (query.length > 0 ? `?${query.join("&")}` : "");
  const schema = requestBody?.content[JSON_TYPE]?.schema;
  const mediaTypes = Object.values(responses).flatMap(({ content }) => Object.keys(content));
  return [
    `curl ${method === "GET" ? "" : `-X ${method} `}${quoted(url)}`,
    endpoint["x-role"] && '-H "Authorization: Bearer $GLOWSIGN_TOKEN"',
    requestBody && (schema ? `-d ${quoted(JSON.stringify(exampleOf(schema, "value")))}` : "--data-binary @FILE"),
    mediaTypes.some((type) => /^image|octet-stream/.test(type)) && "-o FILE",
  ]
    .filter(Boolean)
    .join(" \\\n  ");
}

function exampleOf(schema: JsonSchema, name: string): unknown {
  const [alternative] = schema.anyOf ?? [];
  if (alternative) return exampleOf(alternative, name);
  if (schema.enum) return schema.enum[0];
  switch ([schema.type].flat()[0]) {
    case "string":
      return name.toUpperCase();
    case "boolean":
      return true;
    case "integer":
    case "number":
      return Math.max(schema.minimum ?? 1, 1);
    case "array":
      return [];
    default:
      return Object.fromEntries(
        schema.required?.map((key) => [key, exampleOf(schema.properties?.[key] ?? {}, key)]) ?? [],
      );
  }
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", String.raw`'\''`)}'`;
}
