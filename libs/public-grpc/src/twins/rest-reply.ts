import type { IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import { create, type DescMethod, type JsonValue, type Message, ScalarType } from "@bufbuild/protobuf";
import { type Envelope, FrameDecoder, KEEP_ALIVE_EVENT, type Problem, type StreamedFrame } from "@glowsign/api";
import { EVENTS, Refusal, type Route } from "@glowsign/http";
import { FrameSchema } from "@glowsign/public-proto/shared";
import { isCode } from "@glowsign/status";
import { newestOfEach } from "./newest-of-each.js";
import { fromRest } from "./rest-json.js";
import { restNameOf, WHOLE } from "./rest-names.js";

const TOPICS_PATH = "/events";

interface ServerEvent {
  readonly name: string;
  readonly data: JsonValue;
}

/** The messages that a route's successful reply stands for. */
export async function* fromRestReply(
  { output, methodKind }: DescMethod,
  route: Route,
  reply: IncomingMessage,
): AsyncGenerator<Message, void> {
  const [first] = output.fields;
  const holding = (value: unknown): Message => create(output, first && { [first.localName]: value });
  const fileKind = first && restNameOf(first) === WHOLE && first.fieldKind === "scalar" ? first.scalar : undefined;

  if (methodKind !== "server_streaming") {
    const body = await buffer(reply);
    if (fileKind) yield holding(fileKind === ScalarType.BYTES ? body : body.toString());
    else yield fromRest(output, dataIn(body, route));
  } else if (first?.message === FrameSchema) {
    for await (const frame of newestOfEach(framesIn(reply), () => "frame")) yield holding(frame);
  } else if (!reply.headers["content-type"]?.startsWith(EVENTS)) {
    for await (const piece of reply) yield holding(piece);
  } else if (route.path === TOPICS_PATH) {
    const hasTopics = first?.name === "topic";
    for await (const event of newestOfEach(eventsIn(reply), ({ name }) => name))
      yield fromRest(output, hasTopics ? withTopic(event) : valueIn(event));
  } else {
    for await (const { data } of eventsIn(reply)) yield fromRest(output, data);
  }
}

function dataIn(body: Buffer, { config }: Route): JsonValue {
  const json = JSON.parse(body.toString()) as { data: JsonValue };
  return config.withoutEnvelope ? json : json.data;
}

function withTopic({ name, data }: ServerEvent): JsonValue {
  const envelope = data as unknown as Envelope<JsonValue>;
  return envelope.status === "success" ? { topic: name, [name]: envelope.data } : { topic: name, error: data };
}

/** A stream of one topic has no place for a failure, so it ends with it. */
function valueIn({ data }: ServerEvent): JsonValue {
  const envelope = data as unknown as Envelope<JsonValue>;
  if (envelope.status === "success") return envelope.data;
  const { code, reason, message, hint }: Problem = envelope;
  throw new Refusal({ code: isCode(code) ? code : "UNKNOWN", reason, message, hint: hint ?? undefined });
}

async function* framesIn(reply: AsyncIterable<Buffer>): AsyncGenerator<StreamedFrame, void> {
  const decoder = new FrameDecoder();
  for await (const piece of reply) {
    const frame = decoder.add(piece);
    if (frame) yield frame;
  }
}

/** As `sendEvents` writes them. HTTP/2 has pings of its own, so the events that only keep a stream alive are dropped. */
async function* eventsIn(reply: IncomingMessage): AsyncGenerator<ServerEvent, void> {
  let unread = "";
  for await (const text of reply.setEncoding("utf8") as AsyncIterable<string>) {
    const blocks = (unread + text).split("\n\n");
    unread = blocks.pop() ?? "";
    for (const [, name, json = ""] of blocks.map((block) => /^event: (\w+)\ndata: (.*)$/s.exec(block) ?? []))
      if (name !== undefined && name !== KEEP_ALIVE_EVENT) yield { name, data: JSON.parse(json) as JsonValue };
  }
}
