import { Body, Delete, Get, HttpCode, Param, Post } from "@nestjs/common";
import * as z from "zod";
import type { NewTokenReply, TokenReply, TokensReply } from "@glowsign/api";
import { ApiController, isoTime } from "@glowsign/http";
import { TokenInfo } from "@glowsign/proto/access";
import { TokenClient } from "@glowsign/rpc";
import type { ResultAsync, Status } from "@glowsign/status";
import { CallerName } from "./caller.js";
import { Credentials } from "./credentials.service.js";
import { roleName, roleSchema, toRole } from "./roles.js";

// Strict, so that a misspelt `modes` does not make a token that may show anything.
const newToken = z.strictObject({
  name: z.string().describe("What the history calls it."),
  role: roleSchema.default("operator"),
  modes: z.array(z.string()).default([]).describe("If there are any, it may put nothing but these on the sign."),
});

@ApiController("auth/tokens")
export class TokensController {
  constructor(
    private readonly tokens: TokenClient,
    private readonly credentials: Credentials,
  ) {}

  @Get()
  list(): ResultAsync<TokensReply, Status> {
    return this.tokens.listTokens({}).map(({ tokens }) => ({ tokens: tokens.map(toReply) }));
  }

  @Post()
  @HttpCode(200)
  create(
    @Body({ schema: newToken }) body: z.output<typeof newToken>,
    @CallerName() createdBy: string,
  ): ResultAsync<NewTokenReply, Status> {
    return this.tokens
      .createToken({ ...body, role: toRole(body.role), createdBy })
      .andTee(() => this.credentials.catchUp())
      .map(({ info = TokenInfo.create(), token }) => ({ ...toReply(info), token }));
  }

  @Delete(":name")
  revoke(@Param("name") name: string): ResultAsync<void, Status> {
    return this.tokens.revokeToken({ name }).map(() => this.credentials.catchUp());
  }
}

function toReply({ name, role, modes, createdEpochMs, createdBy }: TokenInfo): TokenReply {
  return { name, role: roleName(role), modes, created_at: isoTime(createdEpochMs), created_by: createdBy };
}
