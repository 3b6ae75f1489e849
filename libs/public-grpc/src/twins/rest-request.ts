import {
  type DescField,
  type DescMessage,
  type DescMethod,
  getOption,
  type JsonObject,
  type JsonValue,
  type Message,
  toJson,
} from "@bufbuild/protobuf";
import { reflect } from "@bufbuild/protobuf/reflect";
import { encodeFrame } from "@glowsign/api";
import { invalidInput, Refusal, type Route } from "@glowsign/http";
import { type Frame, rest } from "@glowsign/public-proto/shared";
import { status } from "@glowsign/status";
import { isOurs, toRest } from "./rest-json.js";
import type { RestRequest } from "./rest-line.js";
import { restNameOf, WHOLE } from "./rest-names.js";

const REQUIRED = "It is required";
const LARGEST_SIDE = 0xffff;

export interface Twin {
  /** "METHOD /path" */
  readonly route: string;
  /** What every call of the method has in its query. */
  readonly query: string;
}

export function twinsOf(method: DescMethod): Twin[] {
  return getOption(method, rest).map((named) => {
    const [route = "", query = ""] = named.split("?");
    return { route, query };
  });
}

/** The request that a call stands for. `more` is read only by a method that takes a stream. */
export function toRestRequest(
  { input, methodKind }: DescMethod,
  twins: readonly (readonly [Twin, Route])[],
  first: Message,
  more: AsyncIterable<Message>,
): { route: Route; request: RestRequest } {
  const takesStream = methodKind === "client_streaming";
  const payload = takesStream ? input.fields[0] : input.fields.find(isFreeBody);
  const chosen = chosenIn(input, first);
  const target = twins.length > 1 ? chosen : undefined;
  const [twin, route] = twins[target?.oneof?.fields.indexOf(target) ?? 0] ?? [];
  if (!twin || !route) throw new TypeError(`${input.typeName} has a target with no route.`);

  const json = jsonOf(input, first, takesStream ? payload : undefined);
  const others = input.fields.filter((field) => field !== payload && field !== target);
  const values = new Map(Object.entries(toRest({ ...input, fields: others }, json)));
  const take = (name: string): string => {
    const value = textOf(values.get(name));
    values.delete(name);
    if (value === "") throw invalidInput([{ path: [name], message: REQUIRED }]);
    return encodeURIComponent(value);
  };

  const subject = target && json[target.jsonName];
  if (target && !subject) throw invalidInput([{ path: [target.name], message: REQUIRED }]);
  let parameters = 0;
  const path = route.path.replaceAll(/:(\w+)/g, (_, name: string) =>
    target && parameters++ === 0 ? encodeURIComponent(textOf(subject)) : take(name),
  );
  const inHeaders = route.inputs.flatMap(({ place, name }) => (place === "header" && name ? [name] : []));
  const headers = Object.fromEntries(inHeaders.map((name) => [name, take(name)]));

  const { method } = route;
  if (!takesStream && method !== "GET" && method !== "DELETE") {
    const body = payload ? json[payload.jsonName] : Object.fromEntries(values);
    const bytes = Buffer.from(body === undefined ? "" : JSON.stringify(body));
    return { route, request: { method, path, headers, body: [bytes] } };
  }
  const query = new URLSearchParams(twin.query);
  for (const [name, value] of values) query.set(name, textOf(value));
  const body = takesStream && payload ? piecesIn(payload, first, more) : undefined;
  return { route, request: { method, path: `${path}?${query.toString()}`, headers, body } };
}

function isFreeBody(field: DescField): boolean {
  return restNameOf(field) === WHOLE && field.message !== undefined && !isOurs(field.message);
}

/** The member of the request's oneof, if it has one. It may not be left unset. */
function chosenIn(schema: DescMessage, request: Message): DescField | undefined {
  const [oneof] = schema.oneofs;
  const chosen = oneof && reflect(schema, request).oneofCase(oneof);
  if (chosen ?? !oneof) return chosen;
  throw invalidInput([
    { path: [oneof.name], message: `Give one of ${oneof.fields.map(({ name }) => name).join(", ")}` },
  ]);
}

function jsonOf(schema: DescMessage, request: Message, without: DescField | undefined): JsonObject {
  const copy = reflect(schema, { ...request });
  if (without) copy.clear(without);
  try {
    return toJson(schema, copy.message) as JsonObject;
  } catch (cause) {
    throw new Refusal(status("INVALID_ARGUMENT", "BAD_JSON", "The request has a value that JSON cannot.", { cause }));
  }
}

function textOf(value: JsonValue = ""): string {
  if (Array.isArray(value)) return value.map(textOf).join(",");
  return typeof value === "string" ? value : JSON.stringify(value);
}

async function* piecesIn(field: DescField, first: Message, more: AsyncIterable<Message>): AsyncGenerator<Uint8Array> {
  const pieceIn = (request: Message): Uint8Array => {
    const value: unknown = Reflect.get(request, field.localName);
    return value instanceof Uint8Array ? value : framed(value as Frame | undefined);
  };
  yield pieceIn(first);
  for await (const request of more) yield pieceIn(request);
}

/** REST's stream of frames tells a frame's length by its size, so it cannot carry one whose length is another. */
function framed(frame: Frame | undefined): Uint8Array {
  if (!frame?.rgb.length) throw invalidInput([{ path: ["frame", "rgb"], message: REQUIRED }]);
  const { width, height, rgb } = frame;
  if (rgb.length === width * height * 3 && Math.max(width, height) <= LARGEST_SIDE) return encodeFrame(frame);
  const message = `It has ${rgb.length} bytes, which are no frame of ${width}x${height} at three a pixel`;
  throw invalidInput([{ path: ["frame", "rgb"], message }]);
}
