import { type DescField, type DescMessage, type DescMethod, type DescService, ScalarType } from "@bufbuild/protobuf";
import { type ApiOperation, type JsonSchema, type OpenApiDocument, SCHEMA_REF } from "@glowsign/api";
import { restNameOf, restValueOf, twinsOf, WHOLE } from "@glowsign/public-grpc";
import { operationsOf } from "./openapi.js";

const JSON_TYPE = "application/json";

/** The routes that need no gRPC twin, of a sign and of a hub. docs/grpc.md lists them too. */
const WITHOUT_TWINS = [
  // They give, take or need a browser's cookie.
  "POST /auth/session",
  "DELETE /auth/session",
  "POST /auth/claim",
  "POST /auth/claim/code",
  "POST /auth/password",
  // Other spellings of routes that have one.
  "POST /display/on-demand/start",
  "POST /display/on-demand/stop",
  "GET /display/on-demand/status",
  "GET /display/current",
  "GET /plugins/config",
  // gRPC has reflection and the standard health service, and its callers have found its port.
  "GET /openapi.json",
  "GET /ready",
  "GET /grpc/status",
];

/** What REST's replies have and the protos leave out on purpose. */
const LEFT_OUT = new Set([
  // Always true.
  "ShowResponse.success",
  "ClearResponse.success",
  // They are for a browser that is not signed in yet.
  ...["signed_in", "is_account", "has_accounts", "can_claim_by_code"].map((name) => `GetCallerResponse.${name}`),
]);

/** Each way in which some services and an OpenAPI document disagree. */
export function mismatchesOf(
  services: readonly DescService[],
  document: OpenApiDocument,
  topicRoutes: Readonly<Record<string, string>>,
): string[] {
  const operations = new Map(operationsOf(document));
  const methods = services.flatMap(({ methods }) => methods);
  const twinned = new Set(methods.flatMap(twinsOf).map(({ route }) => route));
  const comparison = new Comparison(document);
  for (const method of methods) {
    for (const { route, query } of twinsOf(method)) {
      const operation = operations.get(route);
      if (operation) comparison.method(method, operation, query);
      else comparison.found.add(`${method.name}: there is no route ${route}`);
    }
    if (method.name === "WatchEvents") comparison.topics(method, topicRoutes, operations);
    if (twinsOf(method).length === 0) comparison.found.add(`${method.name}: it names no route`);
  }
  const lonely = [...operations.keys()].filter((route) => twinned.has(route) === WITHOUT_TWINS.includes(route));
  return [
    ...lonely.map((route) => `${route}: it needs either a method in proto/glowsign or a place in WITHOUT_TWINS`),
    ...comparison.found,
  ];
}

/** The fields that stand at a message's own level in REST. */
function flatFieldsOf({ fields }: DescMessage): DescField[] {
  return fields.flatMap((field) =>
    restNameOf(field) === WHOLE && field.fieldKind === "message" && field.message.typeName.startsWith("glowsign.")
      ? flatFieldsOf(field.message)
      : [field],
  );
}

class Comparison {
  readonly found = new Set<string>();

  constructor(private readonly document: OpenApiDocument) {}

  method(method: DescMethod, { parameters, requestBody, responses }: ApiOperation, query: string): void {
    const hasTarget = twinsOf(method).length > 1;
    const subject = hasTarget ? parameters.find((parameter) => parameter.in === "path") : undefined;
    const asked = parameters.filter((each) => each !== subject && !new URLSearchParams(query).has(each.name));
    // A path, a query and a header hold only text, whatever it stands for.
    const inputs = new Map<string, JsonSchema[] | undefined>(asked.map(({ name }) => [name, undefined]));
    const body = this.choices(requestBody?.content[JSON_TYPE]?.schema);
    for (const [name, schemas] of this.propertiesOf(body)) inputs.set(name, schemas);
    const isPayload = (field: DescField) => restNameOf(field) === WHOLE || field.message?.name === "Frame";
    const fields = flatFieldsOf(method.input).filter((field) => !isPayload(field) && !(hasTarget && field.oneof));
    // ListFields and FormatFields share a route's parameters between them.
    if (method.name !== "ListFields") this.fields(method.input.name, fields, inputs);

    const reply = this.dataOf(responses);
    const isFile = method.output.fields.some((field) => restNameOf(field) === WHOLE && field.fieldKind === "scalar");
    if (reply.length > 0 && !isFile) this.message(method.output, reply);
  }

  /** The document does not describe an event, but each topic has the value of a route. */
  topics(
    { output }: DescMethod,
    routes: Readonly<Record<string, string>>,
    operations: Map<string, ApiOperation>,
  ): void {
    const values = Object.entries(routes).map(([topic, path]): [string, JsonSchema[]] => [
      topic,
      this.dataOf(operations.get(`GET ${path}`)!.responses),
    ]);
    const fields = output.fields.filter(({ name }) => name !== "error");
    this.fields(output.name, fields, new Map([...values, ["topic", [{ enum: Object.keys(routes) }]]]));
  }

  private dataOf(responses: ApiOperation["responses"]): JsonSchema[] {
    const reply = responses[200]?.content[JSON_TYPE]?.schema;
    return this.choices(reply?.properties?.data ?? reply);
  }

  private message(message: DescMessage, schemas: readonly JsonSchema[]): void {
    const fields = flatFieldsOf(message);
    const [only] = fields;
    if (only && restNameOf(only) === WHOLE) this.field(`${message.name}.${only.name}`, only, schemas);
    else this.fields(message.name, fields, this.propertiesOf(schemas));
  }

  private fields(owner: string, fields: readonly DescField[], rest: Map<string, JsonSchema[] | undefined>): void {
    for (const [name, schemas] of rest) {
      const field = fields.find((each) => restNameOf(each) === name);
      if (field && schemas) this.field(`${owner}.${field.name}`, field, schemas);
      if (!field && !LEFT_OUT.has(`${owner}.${name}`)) this.found.add(`${owner}: it lacks REST's ${name}`);
    }
    for (const field of fields)
      if (!rest.has(restNameOf(field))) this.found.add(`${owner}.${field.name}: REST has no ${restNameOf(field)}`);
  }

  private field(name: string, field: DescField, outer: readonly JsonSchema[]): void {
    const inner = ({ list: "items", map: "additionalProperties" } as const)[
      field.fieldKind as string as "list" | "map"
    ];
    const isCollection = field.fieldKind === "list" || field.fieldKind === "map";
    const schemas = isCollection ? outer.flatMap((schema) => this.choices(schema[inner])) : outer;
    const values = schemas.flatMap((schema) => schema.enum ?? ("const" in schema ? [schema.const] : []));
    const types = [...schemas.flatMap(({ type = [] }) => type), ...values.map((value) => typeof value)];

    if (field.message?.typeName.startsWith("glowsign.")) this.message(field.message, schemas);
    const known = field.enum?.values.slice(1).map(restValueOf);
    const strange = known ? values.filter((value) => value !== null && !known.includes(value as string)) : [];
    if (strange.length > 0) this.found.add(`${name}: it lacks the values ${strange.join(", ")}`);
    const fitting = jsonTypesOf(field);
    if (fitting && !types.some((type) => fitting.includes(type))) this.found.add(`${name}: REST's is ${types.join()}`);
  }

  private propertiesOf(schemas: readonly JsonSchema[]): Map<string, JsonSchema[]> {
    const properties = new Map<string, JsonSchema[]>();
    for (const [name, schema] of schemas.flatMap((each) => Object.entries(each.properties ?? {})))
      properties.set(name, [...(properties.get(name) ?? []), ...this.choices(schema)]);
    return properties;
  }

  private choices(schema: JsonSchema | boolean | undefined): JsonSchema[] {
    if (typeof schema !== "object") return [];
    if (schema.$ref) return this.choices(this.document.components.schemas[schema.$ref.slice(SCHEMA_REF.length)]);
    return schema.anyOf?.flatMap((each) => this.choices(each)) ?? [schema];
  }
}

/** Undefined for free JSON. */
function jsonTypesOf({ message, scalar }: DescField): string[] | undefined {
  if (message) return message.name === "Timestamp" ? ["string"] : undefined;
  if (scalar === ScalarType.BOOL) return ["boolean"];
  const isText = scalar === undefined || scalar === ScalarType.STRING || scalar === ScalarType.BYTES;
  return isText ? ["string"] : ["number", "integer"];
}
