import { type CallHandler, type ExecutionContext, type NestInterceptor, StreamableFile } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import { map, type Observable } from "rxjs";
import type { Envelope } from "@glowsign/api";
import type { Result, Status } from "@glowsign/status";
import { Refusal } from "./refusal.js";

/** Unwraps what a handler returns. A handler that writes its own reply returns nothing. */
export class ReplyInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler<Result<unknown, Status> | undefined>): Observable<unknown> {
    const { withoutEnvelope } = context.switchToHttp().getRequest<FastifyRequest>().routeOptions.config;
    return next.handle().pipe(
      map((result) => {
        if (!result) return undefined;
        if (result.isErr()) throw new Refusal(result.error);
        if (withoutEnvelope || result.value instanceof StreamableFile) return result.value;
        return { status: "success", data: result.value ?? null } satisfies Envelope<unknown>;
      }),
    );
  }
}
