import { setImmediate as nextTurn } from "node:timers/promises";
import { type DescMethod, fromBinary, type Message, toBinary } from "@bufbuild/protobuf";
import type { Metadata, Server, ServerDuplexStream } from "@grpc/grpc-js";
import { bugIn, Refusal } from "@glowsign/http";
import type { Log } from "@glowsign/service";
import { status } from "@glowsign/status";
import { toGrpcStatus } from "./grpc-status.js";

/** Of messages. Each level of free JSON takes two, and the routes have their own, lower limits on that. */
export const DEEPEST = 400;

export interface Call {
  readonly metadata: Metadata;
  /** The caller's, without the port. */
  readonly address: string;
  /** Aborted when the call is over. Aborting it with a `Refusal` ends the call with that. */
  readonly life: AbortController;
  /** Nothing is taken from the network until it is asked for. */
  readonly requests: AsyncGenerator<Message, void>;
}

/** The next reply is asked for only when the network has taken the last. It fails by throwing a `Refusal`. */
export type Handler = (call: Call) => AsyncIterable<Message>;

interface Serving {
  readonly server: Server;
  /** Those under way. */
  readonly calls: Set<AbortController>;
  readonly log: Log;
}

type Stream = ServerDuplexStream<Buffer, Message>;

/** All four kinds of call look alike on the wire, so each is served as a stream both ways. */
export function serveMethod({ server, calls, log }: Serving, method: DescMethod, handler: Handler): void {
  const path = `/${method.parent.typeName}/${method.name}`;
  const serve = (stream: Stream): void => {
    const life = new AbortController();
    const end = (thrown?: unknown): void => {
      if (!calls.delete(life)) return;
      life.abort();
      if (stream.cancelled) return;
      if (thrown === undefined) stream.end();
      else
        stream.emit("error", toGrpcStatus(thrown instanceof Refusal ? thrown : new Refusal(bugIn(path, thrown, log))));
    };
    calls.add(life);
    life.signal.addEventListener("abort", () => end(life.signal.reason));
    stream.once("cancelled", () => end());
    const address = stream.getPeer().replace(/:\d+$/, "");
    const call = { metadata: stream.metadata, address, life, requests: requestsIn(stream, method, life.signal) };
    send(handler(call), stream, life.signal).then(() => end(), end);
  };
  const encode = (reply: Message): Buffer => Buffer.from(toBinary(method.output, reply));
  server.register(path, serve, encode, (bytes) => bytes, "bidi");
}

export async function firstRequest({ requests }: Call): Promise<Message> {
  const { value } = await requests.next();
  if (!value) throw new Refusal(status("INVALID_ARGUMENT", "INVALID_REQUEST", "The call has no message."));
  return value;
}

async function* requestsIn(stream: Stream, { input }: DescMethod, signal: AbortSignal): AsyncGenerator<Message, void> {
  for await (const bytes of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    let request: Message;
    try {
      request = fromBinary(input, bytes, { recursionLimit: DEEPEST });
    } catch (cause) {
      throw new Refusal(status("INVALID_ARGUMENT", "BAD_REQUEST", `The message is no ${input.typeName}.`, { cause }));
    }
    yield request;
  }
  // A stream that is cut off ends just before it is known to be cancelled, and half a file must not pass for a whole.
  await nextTurn();
  signal.throwIfAborted();
}

/** One at a time: the stream itself would queue sixteen for a slow reader. */
async function send(replies: AsyncIterable<Message>, stream: Stream, signal: AbortSignal): Promise<void> {
  let wake = (): void => undefined;
  signal.addEventListener("abort", () => wake());
  for await (const reply of replies) {
    if (signal.aborted) return;
    await new Promise<void>((written) => stream.write(reply, (wake = () => written())));
  }
}
