import type { NestFastifyApplication } from "@nestjs/platform-fastify";
import type { FastifyRequest } from "fastify";
import { Authenticator, bearerToken } from "./authenticator.service.js";

/** Puts the origin check and sign-in before every route of an application that imports `SignInModule`. */
export function requireSignIn(app: NestFastifyApplication): void {
  // Another site can make a browser send its cookie, but not a token.
  app.enableCsrfProtection({ exclude: (request: FastifyRequest) => bearerToken(request) !== undefined });

  // A hook and not a guard, so that a stranger's body is never read.
  const authenticator = app.get(Authenticator);
  app
    .getHttpAdapter()
    .getInstance()
    .addHook("onRequest", (request, reply) => authenticator.admit(request, reply));
}
