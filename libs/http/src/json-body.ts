import type { FastifyInstance } from "fastify";
import { decodeText } from "@glowsign/files";
import { status } from "@glowsign/status";
import { Refusal } from "./refusal.js";

export const BODY_LIMIT_BYTES = 1024 * 1024;
const FILE_LIMIT_BYTES = 10 * 1024 * 1024;
/** Fastify chooses a parser by the content type alone, so a route that takes a stream is given one of its own. */
const STREAM_TYPE = "application/x.glowsign.stream";

/** Whatever its content type says, since `curl -d` calls JSON a form. No body at all is an empty object. */
export function readBodiesAsJson(server: FastifyInstance): void {
  server.addHook("onRoute", (route) => {
    if (route.config?.takesFile) route.bodyLimit = FILE_LIMIT_BYTES;
  });
  server.addHook("onRequest", ({ raw, routeOptions }, _reply, done) => {
    if (routeOptions.config.takesStream) raw.headers["content-type"] = STREAM_TYPE;
    else if (raw.headers["content-type"]?.toLowerCase().includes(STREAM_TYPE)) delete raw.headers["content-type"];
    done();
  });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser(STREAM_TYPE, (_request, body, done) => done(null, body));
  server.addContentTypeParser<Buffer>("*", { parseAs: "buffer" }, (request, bytes, done) => {
    if (request.routeOptions.config.takesFile) {
      done(null, bytes);
      return;
    }
    try {
      const text = request.is404 ? "" : decodeText(bytes).trim();
      done(null, text === "" ? undefined : JSON.parse(text));
    } catch (cause) {
      const hint = `Send an object, such as {"name": "value"}.`;
      done(new Refusal(status("INVALID_ARGUMENT", "BAD_JSON", "The request's body is not JSON.", { cause, hint })));
    }
  });
  server.addHook("preValidation", (request, _reply, done) => {
    request.body ??= request.routeOptions.config.takesFile ? Buffer.alloc(0) : {};
    done();
  });
}
