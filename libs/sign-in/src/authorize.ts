import { type CanActivate, type ExecutionContext, Injectable } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import { Refusal } from "@glowsign/http";
import { type Credential, Role } from "@glowsign/proto/access";
import { status } from "@glowsign/status";
import { ApiPolicy, type Permission } from "./api-policy.js";
import { callerOf } from "./caller.js";
import { roleName } from "./roles.js";

interface ModeBody<Name = unknown> {
  readonly mode?: Name;
  readonly plugin_id?: Name;
}

/** Refuses a caller whose role is too low for the route. It needs no body, so it comes before that is read. */
export function checkRole(request: FastifyRequest, { name, role }: Credential, policy: ApiPolicy): void {
  const needed = permissionFor(request, policy).role;
  if (role >= needed) return;
  const message = `This needs the role ${roleName(needed)}, and ${name} has the role ${roleName(role)}.`;
  throw new Refusal(
    status("PERMISSION_DENIED", "ROLE_TOO_LOW", message, { hint: `Ask an admin of the ${policy.noun}.` }),
  );
}

/** Keeps a token that is held to modes to those. */
@Injectable()
export class ModesGuard implements CanActivate {
  constructor(private readonly policy: ApiPolicy) {}

  canActivate(context: ExecutionContext): true {
    if (context.getType() !== "http") return true;
    const request = context.switchToHttp().getRequest<FastifyRequest<{ Body?: ModeBody; Params: { name?: string } }>>();
    const { role, mode: place } = permissionFor(request, this.policy);
    if (request.routeOptions.config.withoutSignIn || role === Role.VIEWER || place === "caller") return true;

    const { name, modes } = callerOf(request);
    const asked = place && (place === "body" ? modeIn(request.body) : request.params.name);
    if (modes.length === 0 || modes.some((mode) => mode === asked)) return true;
    throw new Refusal(
      status(
        "PERMISSION_DENIED",
        "MODE_NOT_ALLOWED",
        `The token ${name} may put only these on the sign: ${modes.join(", ")}.`,
      ),
    );
  }
}

/** LEDMatrix's route also takes an instance's name as `plugin_id`. */
export function modeIn<Name>(body: ModeBody<Name> | undefined): NonNullable<Name> | undefined {
  return [body?.mode, body?.plugin_id].find(Boolean) ?? undefined;
}

function permissionFor({ method, routeOptions }: FastifyRequest, { prefix, permissions }: ApiPolicy): Permission {
  const route = `${method === "HEAD" ? "GET" : method} ${routeOptions.url?.replace(prefix, "") ?? ""}`;
  return permissions.get(route) ?? { role: Role.ADMIN };
}
