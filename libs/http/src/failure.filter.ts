import type { ServerResponse } from "node:http";
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from "@nestjs/common";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { BareFailure, Envelope } from "@glowsign/api";
import type { Log } from "@glowsign/service";
import { type Code, type Status, status } from "@glowsign/status";
import { Refusal } from "./refusal.js";
import { toProblem } from "./wire-values.js";

const HTTP_STATUS_BY_CODE: Readonly<Record<Code, number>> = {
  OK: 500,
  CANCELLED: 503,
  UNKNOWN: 500,
  INVALID_ARGUMENT: 400,
  DEADLINE_EXCEEDED: 504,
  NOT_FOUND: 404,
  ALREADY_EXISTS: 409,
  PERMISSION_DENIED: 403,
  RESOURCE_EXHAUSTED: 429,
  FAILED_PRECONDITION: 409,
  ABORTED: 409,
  OUT_OF_RANGE: 400,
  UNIMPLEMENTED: 501,
  INTERNAL: 500,
  UNAVAILABLE: 503,
  DATA_LOSS: 500,
  UNAUTHENTICATED: 401,
};

/** Where HTTP is more exact than gRPC. */
const HTTP_STATUS_BY_REASON = new Map([
  ["BODY_TOO_LARGE", 413],
  ["DISK_FULL", 507],
]);

const refusals = new WeakMap<ServerResponse, Refusal>();

/** What a reply tells of, whole, for a caller in the same process. */
export function refusalIn(reply: ServerResponse): Refusal | undefined {
  return refusals.get(reply);
}

/** The one place where a failure becomes an HTTP reply. */
@Catch()
export class FailureFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(thrown: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    this.answer(thrown, http.getRequest(), http.getResponse());
  }

  answer(thrown: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const failure = this.statusOf(thrown, request);
    refusals.set(reply.raw, thrown instanceof Refusal ? thrown : new Refusal(failure));
    if (failure.code === "UNAUTHENTICATED") reply.header("www-authenticate", "Bearer");
    if (thrown instanceof Refusal && thrown.retryAfterMs) {
      reply.header("retry-after", Math.ceil(thrown.retryAfterMs / 1000));
    }
    // Fastify would hang up on a client that is still sending, which then never reads why.
    if (failure.reason === "BODY_TOO_LARGE") reply.removeHeader("connection");
    const { message, ...details } = toProblem(failure);
    const body: BareFailure | Envelope<never> = request.routeOptions.config.withoutEnvelope
      ? { success: false, error: message, ...details }
      : { status: "error", message, ...details };
    reply
      .code(HTTP_STATUS_BY_REASON.get(failure.reason) ?? HTTP_STATUS_BY_CODE[failure.code])
      .type("application/json; charset=utf-8")
      .send(body);
  }

  private statusOf(thrown: unknown, request: FastifyRequest): Status {
    if (thrown instanceof Refusal) return thrown.failure;
    const route = `${request.method} ${request.url.replace(/\?.*/s, "")}`;
    if (thrown instanceof HttpException && thrown.getStatus() < 500)
      return frameworkRefusal(thrown, route, request.routeOptions.bodyLimit);
    return bugIn(route, thrown, this.log);
  }
}

/** Logs what was thrown, and gives what the caller is told. */
export function bugIn(call: string, thrown: unknown, log: Log): Status {
  log.error(`${call} failed unexpectedly.`, { stack: thrown instanceof Error ? thrown.stack : thrown });
  return status("INTERNAL", "BUG", `${call} failed unexpectedly.`, {
    hint: "This is a fault in Glowsign. Please report it, with the log.",
  });
}

function frameworkRefusal(exception: HttpException, route: string, limitBytes: number): Status {
  switch (exception.getStatus()) {
    case 403:
      return status("PERMISSION_DENIED", "CROSS_ORIGIN", "A page of another site may not change anything here.", {
        hint: "Use the web app, or send a token in the Authorization header.",
      });
    case 404:
      return status("NOT_FOUND", "UNKNOWN_ROUTE", `There is no route ${route}.`, {
        hint: "Check the method and the path. The routes are listed under API in the web app.",
      });
    case 413:
      return status(
        "RESOURCE_EXHAUSTED",
        "BODY_TOO_LARGE",
        `A request's body may be ${limitBytes / 2 ** 20} MB at most.`,
      );
    default:
      return status("INVALID_ARGUMENT", "BAD_REQUEST", "The request is malformed.", { cause: exception.message });
  }
}
