import { Injectable } from "@nestjs/common";
import type { FastifyReply } from "fastify";
import type { SessionReply } from "@glowsign/api";
import { Credential, type SignInRequest } from "@glowsign/proto/access";
import { AccountClient } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { okAsync, type Result, type Status } from "@glowsign/status";
import { ApiPolicy } from "./api-policy.js";
import { Authenticator } from "./authenticator.service.js";
import { Credentials } from "./credentials.service.js";
import { roleName } from "./roles.js";
import { endedSessionCookie, sessionCookie } from "./session-cookie.js";

/** Gives a browser its cookie, and takes it back. */
@Injectable()
export class Sessions {
  constructor(
    private readonly accounts: AccountClient,
    private readonly authenticator: Authenticator,
    private readonly credentials: Credentials,
    private readonly clock: Clock,
    private readonly policy: ApiPolicy,
  ) {}

  open(credential: Credential, reply: FastifyReply): Promise<SessionReply> {
    reply.header("set-cookie", sessionCookie(reply.request, this.policy.prefix, credential, this.clock.epochMs()));
    return this.describe(credential);
  }

  async openWithPassword(proof: SignInRequest, reply: FastifyReply): Promise<Result<SessionReply, Status>> {
    const signedIn = await this.authenticator.tryPassword(reply.request.ip, () => this.accounts.signIn(proof, HASHING));
    return signedIn.asyncMap(async ({ session = Credential.create() }) => {
      await this.credentials.catchUp();
      return this.open(session, reply);
    });
  }

  /** An account's session ends for good. A cookie that stands for a token is only taken from this browser. */
  async close(credential: Credential | undefined, reply: FastifyReply): Promise<Result<SessionReply, Status>> {
    reply.header("set-cookie", endedSessionCookie(reply.request, this.policy.prefix));
    const sessionId = credential?.sessionId;
    const ended = sessionId
      ? this.accounts.signOut({ sessionId }).map(() => this.credentials.catchUp())
      : okAsync(undefined);
    return ended.map(() => this.describe(undefined));
  }

  async describe(credential: Credential | undefined): Promise<SessionReply> {
    const { hasAccounts, isUnclaimed } = await this.credentials
      .standing()
      .unwrapOr({ hasAccounts: true, isUnclaimed: false });
    return {
      signed_in: credential !== undefined,
      name: credential?.name ?? null,
      role: credential ? roleName(credential.role) : null,
      is_account: Boolean(credential?.sessionId),
      has_accounts: hasAccounts,
      can_claim_by_code: isUnclaimed,
    };
  }
}

/** A password's hash is slow on purpose, and may wait behind a few others. */
export const HASHING = { deadlineMs: 30_000 };
