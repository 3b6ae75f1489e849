import { createParamDecorator } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import { HUB_API_PREFIX } from "@glowsign/api";
import { ApiController } from "@glowsign/http";

export function HubController(path = ""): ClassDecorator {
  return ApiController(path, HUB_API_PREFIX);
}

/** A handler's parameter, for routes that are beneath both `groups/:name` and `signs/:id`: the name or the id. */
export const Subject = createParamDecorator((_data: unknown, context) => {
  const { params } = context.switchToHttp().getRequest<FastifyRequest<{ Params: { name?: string; id?: string } }>>();
  return params.name ?? params.id ?? "";
});
