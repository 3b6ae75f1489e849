import { createParamDecorator } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import type { Credential } from "@glowsign/proto/access";

const callers = new WeakMap<FastifyRequest, Credential>();

export function rememberCaller(request: FastifyRequest, credential: Credential): void {
  callers.set(request, credential);
}

export function callerOf(request: FastifyRequest): Credential {
  const credential = callers.get(request);
  if (!credential) throw new TypeError("A route that needs no sign-in has no caller.");
  return credential;
}

/** A handler's parameter: the credential of whoever is signed in. */
export const Caller = createParamDecorator((_data: unknown, context) => callerOf(context.switchToHttp().getRequest()));

/** A handler's parameter: the name of whoever is signed in, such as "owner". GLOWSIGN_TOKEN's is "admin". */
export const CallerName = createParamDecorator(
  (_data: unknown, context) => callerOf(context.switchToHttp().getRequest()).name,
);
