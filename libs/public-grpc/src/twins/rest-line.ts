import { once } from "node:events";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import type { FastifyInstance } from "fastify";
import { LOCAL_CALL_HEADER } from "@glowsign/api";
import { Refusal, refusalIn } from "@glowsign/http";
import { status } from "@glowsign/status";
import type { Call } from "../serve-method.js";
import { PipeEnd } from "./pipe-end.js";

/** The metadata that a route reads. A cookie is not among it. */
const PASSED_ON = ["authorization", "x-forwarded-for"];

export interface RestRequest {
  readonly method: string;
  /** Under the API's prefix, with any query. */
  readonly path: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

/**
 * A line to an application's own routes that never leaves the process. A request on it meets every hook, guard, limit
 * and schema that one from the network does, and has the caller's address.
 */
export class RestLine {
  private readonly replies = new WeakMap<object, ServerResponse>();
  private readonly server = createServer((request, reply) => {
    this.replies.set(request.socket, reply);
    this.routes.routing(request, reply);
  });

  constructor(
    private readonly routes: FastifyInstance,
    private readonly prefix: string,
  ) {}

  /** Gives a successful reply, whose body is yet to be read, and throws any other. It hangs up when the call is over. */
  async ask({ method, path, headers, body }: RestRequest, { metadata, address, life }: Call): Promise<IncomingMessage> {
    life.signal.throwIfAborted();
    const [near, far] = PipeEnd.pair(address);
    life.signal.addEventListener("abort", () => [near, far].forEach((end) => end.destroy()));
    this.server.emit("connection", far);

    const asking = request({ method, path: this.prefix + path, headers, createConnection: () => near });
    asking.on("error", () => undefined).setHeader(LOCAL_CALL_HEADER, "1");
    if (body) asking.setHeader("content-type", "application/octet-stream");
    for (const name of PASSED_ON) {
      const values = metadata.get(name);
      if (values.length > 0) asking.setHeader(name, values.join(", "));
    }
    const send = async (): Promise<void> => {
      for await (const piece of body ?? []) {
        if (!asking.write(piece)) await once(asking, "drain", { signal: life.signal });
      }
      asking.end();
    };
    // Any other failure to send means that the route has stopped reading, and its reply says why.
    send().catch((thrown: unknown) => thrown instanceof Refusal && life.abort(thrown));

    const [reply] = (await once(asking, "response")) as [IncomingMessage];
    if ((reply.statusCode ?? 0) < 300) return reply;
    const sent = this.replies.get(far);
    // Node itself refuses a request whose first lines are too long, before any route sees it.
    throw (
      (sent && refusalIn(sent)) ??
      new Refusal(status("INVALID_ARGUMENT", "BAD_REQUEST", "A name, an id or a search may have 16 KB at most."))
    );
  }
}
