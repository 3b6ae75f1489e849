import { maxHeaderSize } from "node:http";
import type { DynamicModule, Type } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { FastifyAdapter, type NestFastifyApplication } from "@nestjs/platform-fastify";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { ServiceContext } from "@glowsign/service";
import { limitBodyTime } from "./body-deadline.js";
import { CONTENT_SECURITY_POLICY } from "./content-security-policy.js";
import { FailureFilter } from "./failure.filter.js";
import { BODY_LIMIT_BYTES, readBodiesAsJson } from "./json-body.js";
import { ReplyInterceptor } from "./reply.interceptor.js";
import { ValidationPipe } from "./validation.pipe.js";

/** What holds for every route: headers, validation and the shape of replies. */
export async function createHttpApp(
  root: Type | DynamicModule,
  context: ServiceContext,
): Promise<NestFastifyApplication> {
  const { tls, trustedProxies = [] } = context.environment;
  const failures = new FailureFilter(context.log);
  const adapter = new FastifyAdapter({
    bodyLimit: BODY_LIMIT_BYTES,
    // Each route has its own limit on a name, and says what that is. Node bounds the whole address.
    routerOptions: { maxParamLength: maxHeaderSize },
    trustProxy: trustedProxies.length > 0 && [...trustedProxies],
    // A frame stream never ends by itself.
    forceCloseConnections: true,
    schemaController: { compilersFactory: { buildValidator: noJsonSchemas, buildSerializer: noJsonSchemas } },
    frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) =>
      failures.answer(adapter.mapException(error), request, reply),
  });
  if (tls) (await import("./tls.js")).serveTls(adapter.getInstance(), tls, context);
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    logger: context.log.forNest(),
    abortOnError: false,
    bodyParser: false,
  });

  app.useSecurityHeaders({
    contentSecurityPolicy: { useDefaults: false, directives: CONTENT_SECURITY_POLICY },
    // Browsers ignore these on plain HTTP, and say so in the console.
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
  });
  adapter.getInstance().addHook("onRequest", (_request, reply, done) => {
    reply.header("cache-control", "no-store");
    done();
  });
  limitBodyTime(adapter.getInstance(), context.clock);
  readBodiesAsJson(adapter.getInstance());

  app.useGlobalPipes(new ValidationPipe());
  app.useGlobalInterceptors(new ReplyInterceptor());
  app.useGlobalFilters(failures);
  return app;
}

/** Stands in for Fastify's own schema compilers, which are large, so that they are not loaded. */
function noJsonSchemas(): never {
  throw new TypeError("Routes are validated with zod, not with Fastify's schemas.");
}
