import { Ajv2020 } from "ajv/dist/2020.js";
import { expect } from "vitest";
import type { ApiOperation, OpenApiDocument } from "@glowsign/api";

const JSON_TYPE = "application/json";

type Call = (method: string, path: string) => Promise<{ readonly status: number; readonly json: unknown }>;

export function operationsOf({ paths }: OpenApiDocument): [route: string, operation: ApiOperation][] {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]): [string, ApiOperation] => [
      `${method.toUpperCase()} ${path.replaceAll(/\{(\w+)\}/g, ":$1")}`,
      operation,
    ]),
  );
}

/** Its schemas compile, its guide has no route too few or too many, and what each JSON GET gives is as it says. */
export async function expectTrueDocument(document: OpenApiDocument, guide: object, call: Call): Promise<void> {
  const operations = operationsOf(document);
  const summarized = Object.values(guide).flatMap((routes) => Object.keys(routes));
  expect(summarized.sort(), "Each route needs a line in reference/guide.ts").toEqual(
    operations.map(([route]) => route).sort(),
  );
  expect(new Set(operations.map(([, { operationId }]) => operationId)).size).toBe(operations.length);

  const ajv = new Ajv2020({ strict: false, validateFormats: false, code: { optimize: false } });
  ajv.addSchema(document, "document");
  const compile = (schema: object) => ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"document#/')));
  for (const [route, { requestBody, responses }] of operations) {
    const body = requestBody?.content[JSON_TYPE]?.schema;
    if (body) compile(body);
    if (!route.startsWith("GET ") || !responses[200]?.content[JSON_TYPE]?.schema) continue;
    const { status, json } = await call("GET", route.slice("GET ".length).replaceAll(/:\w+/g, "1"));
    const check = compile((responses[status] ?? responses.default)!.content[JSON_TYPE]!.schema!);
    expect(check(json) ? null : check.errors, route).toBeNull();
  }
}
