import type { DynamicModule, Type } from "@nestjs/common";
import type { NestFastifyApplication } from "@nestjs/platform-fastify";
import type { FastifyRequest } from "fastify";
import { createHttpApp } from "@glowsign/http";
import type { ServiceContext } from "@glowsign/service";
import { Authenticator, bearerToken } from "./authenticator.service.js";

/** An HTTP application with the origin check and sign-in before every route. `root` has to import `SignInModule`. */
export async function createApiApp(
  root: Type | DynamicModule,
  context: ServiceContext,
): Promise<NestFastifyApplication> {
  const app = await createHttpApp(root, context);
  // Another site can make a browser send its cookie, but not a token.
  app.enableCsrfProtection({ exclude: (request: FastifyRequest) => bearerToken(request) !== undefined });

  // A hook and not a guard, so that a stranger's body is never read.
  const authenticator = app.get(Authenticator);
  app
    .getHttpAdapter()
    .getInstance()
    .addHook("onRequest", (request, reply) => authenticator.admit(request, reply));
  return app;
}
