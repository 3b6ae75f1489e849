import { Body, Delete, Get, HttpCode, Param, Patch, Post, Req } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import * as z from "zod";
import type { AccountReply, AccountsReply } from "@glowsign/api";
import { ApiController, isoTime } from "@glowsign/http";
import { Account } from "@glowsign/proto/access";
import { AccountClient } from "@glowsign/rpc";
import { err, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { Authenticator } from "./authenticator.service.js";
import { callerOf } from "./caller.js";
import { Credentials } from "./credentials.service.js";
import { roleName, roleSchema, toRole } from "./roles.js";
import { HASHING } from "./sessions.service.js";

const newAccount = z.object({ name: z.string(), password: z.string(), role: roleSchema });
const accountChanges = z.strictObject({ password: z.string().optional(), role: roleSchema.optional() });
const passwordChange = z.object({ current_password: z.string(), password: z.string() });

@ApiController("auth")
export class AccountsController {
  constructor(
    private readonly accounts: AccountClient,
    private readonly authenticator: Authenticator,
    private readonly credentials: Credentials,
  ) {}

  @Get("accounts")
  list(): ResultAsync<AccountsReply, Status> {
    return this.accounts.listAccounts({}).map(({ accounts }) => ({ accounts: accounts.map(toReply) }));
  }

  @Post("accounts")
  @HttpCode(200)
  create(@Body({ schema: newAccount }) body: z.output<typeof newAccount>): ResultAsync<AccountReply, Status> {
    return this.inForce(this.accounts.createAccount({ ...body, role: toRole(body.role) }, HASHING));
  }

  @Patch("accounts/:name")
  update(
    @Param("name") name: string,
    @Body({ schema: accountChanges }) { password, role }: z.output<typeof accountChanges>,
    @Req() request: FastifyRequest,
  ): ResultAsync<AccountReply, Status> {
    const { sessionId } = callerOf(request);
    return this.inForce(
      this.accounts.updateAccount({ name, password, role: role && toRole(role), sessionId }, HASHING),
    );
  }

  @Delete("accounts/:name")
  remove(@Param("name") name: string): ResultAsync<void, Status> {
    return this.accounts.deleteAccount({ name }).map(() => this.credentials.catchUp());
  }

  /** Anyone's own. */
  @Post("password")
  @HttpCode(200)
  async changePassword(
    @Body({ schema: passwordChange }) { password, current_password: currentPassword }: z.output<typeof passwordChange>,
    @Req() request: FastifyRequest,
  ): Promise<Result<AccountReply, Status>> {
    const { name, sessionId } = callerOf(request);
    if (!sessionId)
      return err(
        status("FAILED_PRECONDITION", "NOT_AN_ACCOUNT", "You are signed in with a token, which has no password."),
      );
    return this.authenticator.tryPassword(request.ip, () =>
      this.inForce(this.accounts.updateAccount({ name, password, currentPassword, sessionId }, HASHING)),
    );
  }

  private inForce(change: ResultAsync<{ account?: Account }, Status>): ResultAsync<AccountReply, Status> {
    return change.andTee(() => this.credentials.catchUp()).map(({ account = Account.create() }) => toReply(account));
  }
}

function toReply({ name, role, createdEpochMs }: Account): AccountReply {
  return { name, role: roleName(role), created_at: isoTime(createdEpochMs) };
}
