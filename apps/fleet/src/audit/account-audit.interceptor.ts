import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import { mergeMap, type Observable } from "rxjs";
import { HUB_API_PREFIX } from "@glowsign/api";
import { memberOf } from "@glowsign/manifest";
import { Log } from "@glowsign/service";
import { callerOf } from "@glowsign/sign-in";
import { Database } from "../storage/database.js";

const ACTIONS = new Map([
  ["POST /auth/claim", "account.create"],
  ["POST /auth/accounts", "account.create"],
  ["PATCH /auth/accounts/:name", "account.update"],
  ["DELETE /auth/accounts/:name", "account.delete"],
  ["POST /auth/password", "account.update"],
  ["POST /auth/tokens", "token.create"],
  ["DELETE /auth/tokens/:name", "token.revoke"],
]);

/** The routes under /auth are shared with a sign, which has no audit trail, so their changes are noted from outside. */
@Injectable()
export class AccountAuditInterceptor implements NestInterceptor {
  constructor(
    private readonly database: Database,
    private readonly log: Log,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const action = ACTIONS.get(`${request.method} ${request.routeOptions.url?.replace(HUB_API_PREFIX, "") ?? ""}`);
    if (!action) return next.handle();
    // A failure has been thrown by now, so only a success comes here.
    return next.handle().pipe(
      mergeMap(async (reply) => {
        await this.note(action, request);
        return reply;
      }),
    );
  }

  private async note(action: string, request: FastifyRequest): Promise<void> {
    const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value.trim() : undefined);
    const [name, role] = [memberOf(request.params, "name"), textOf(memberOf(request.body, "role"))];
    // Only the holder of an admin's token can claim a hub.
    const actor = request.routeOptions.config.withoutSignIn ? "owner" : callerOf(request).name;
    const subject = textOf(action.endsWith(".create") ? memberOf(request.body, "name") : name) ?? actor;
    const hasPassword = action === "account.update" && memberOf(request.body, "password") !== undefined;
    const detail = [role && `role ${role}`, hasPassword && "new password"].filter(Boolean).join(", ");
    const target = `${action.replace(/\..*/, "")}:${subject}`;
    const noted = await this.database.write((change) => change.audit({ actor, action, target, detail }));
    if (noted.isErr()) this.log.error(noted.error, { actor, action, target });
  }
}
