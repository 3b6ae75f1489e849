import type { ApiOperation, OpenApiDocument } from "@glowsign/api";

export const JSON_TYPE = "application/json";

export interface Endpoint extends ApiOperation {
  readonly method: string;
  readonly path: string;
}

export function endpointsOf({ paths }: OpenApiDocument): Endpoint[] {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, method: method.toUpperCase(), path })),
  );
}

export function matches({ method, path, summary = "", tags }: Endpoint, search: string): boolean {
  const text = [method, path, summary, ...tags].join(" ").toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}
