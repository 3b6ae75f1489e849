import { type ApiOperation, type JsonSchema, type OpenApiDocument, type RoleName, SCHEMA_REF } from "@glowsign/api";
import { packageFacts } from "@glowsign/files";
import type { ApiGuide } from "./guide.js";
import { parametersOf, requestBodyOf } from "./requests.js";
import type { Route } from "./routes.js";

const JSON_TYPE = "application/json";
const NO_HEADING = "Other";

const PROBLEM: Readonly<Record<string, JsonSchema>> = {
  code: { type: "string", description: "The name of one of gRPC's codes." },
  reason: { type: "string", description: "Stable, and meant for programs." },
  hint: { type: ["string", "null"], description: "What to do about it." },
};

const FAILURES = {
  Failure: objectOf({ status: { const: "error" }, message: { type: "string" }, ...PROBLEM }),
  BareFailure: objectOf({ success: { const: false }, error: { type: "string" }, ...PROBLEM }),
};

export interface DescribedApi extends ApiGuide {
  readonly prefix: string;
  readonly routes: readonly Route[];
  /** The least role for a "METHOD /path". */
  readonly roleFor: (route: string) => RoleName;
}

/** Every route is in it. One that the guide does not know only lacks its summary and the shape of its reply. */
export function openApiDocument(api: DescribedApi): OpenApiDocument {
  const order = Object.values(api.summaries).flatMap((routes) => Object.keys(routes));
  const rank = (route: Route): number => order.indexOf(keyOf(route)) + 1 || order.length + 1;
  const paths: Record<string, Record<string, ApiOperation>> = {};
  const headings = new Set<string>();
  for (const route of api.routes.toSorted((one, other) => rank(one) - rank(other))) {
    const operation = operationOf(route, api);
    (paths[route.path.replaceAll(/:(\w+)/g, "{$1}")] ??= {})[route.method.toLowerCase()] = operation;
    for (const tag of operation.tags) headings.add(tag);
  }
  return {
    openapi: "3.1.0",
    info: { title: api.title, version: packageFacts.version },
    servers: [{ url: api.prefix }],
    security: [{ token: [] }],
    tags: Array.from(headings, (name) => ({ name })),
    paths,
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      schemas: { ...api.replies.types, ...FAILURES },
    },
  };
}

function operationOf(route: Route, { summaries, replies, roleFor }: DescribedApi): ApiOperation {
  const key = keyOf(route);
  const { withoutSignIn, withoutEnvelope } = route.config;
  const [heading = NO_HEADING, listed] = Object.entries(summaries).find(([, routes]) => key in routes) ?? [];
  const [summary, mediaType] = [listed?.[key]].flat();
  const data = replies.routes[key] ?? (mediaType ? undefined : {});
  const schema = data && (withoutEnvelope ? data : objectOf({ status: { const: "success" }, data }));
  const failure = { $ref: SCHEMA_REF + (withoutEnvelope ? "BareFailure" : "Failure") };
  return {
    operationId: idOf(route),
    tags: [heading],
    summary,
    ...(withoutSignIn ? { security: [] } : { "x-role": roleFor(key) }),
    parameters: parametersOf(route),
    requestBody: requestBodyOf(route),
    responses: {
      [route.status]: {
        description: "Success",
        content: { ...(schema && { [JSON_TYPE]: { schema } }), ...(mediaType && { [mediaType]: {} }) },
      },
      default: { description: "A failure", content: { [JSON_TYPE]: { schema: failure } } },
    },
  };
}

function keyOf({ method, path }: Route): string {
  return `${method} ${path}`;
}

/** Such as putPagesByName. It comes from the route alone, so a generated client's names last as long as that does. */
function idOf({ method, path }: Route): string {
  const words = path.replaceAll(":", "by-").replaceAll(/\W+(\w)/g, (_, first: string) => first.toUpperCase());
  return method.toLowerCase() + words;
}

function objectOf(properties: Readonly<Record<string, JsonSchema>>): JsonSchema {
  return { type: "object", properties, required: Object.keys(properties) };
}
