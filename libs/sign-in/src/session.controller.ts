import { Body, Delete, Get, HttpCode, Post, Req, Res } from "@nestjs/common";
import type { FastifyReply, FastifyRequest } from "fastify";
import * as z from "zod";
import type { SessionReply } from "@glowsign/api";
import { ApiController, WithoutSignIn } from "@glowsign/http";
import { ok, type Result, type Status } from "@glowsign/status";
import { Authenticator } from "./authenticator.service.js";
import { Sessions } from "./sessions.service.js";

const signInBody = z.union(
  [
    z.object({ token: z.string().trim().min(1).describe("Any token of this sign.") }),
    z.object({ name: z.string().max(256), password: z.string().max(1024) }),
  ],
  { error: "Give a name and a password, or a token" },
);

/** The web page's way in: it trades a password or a token for a cookie that its scripts cannot read. */
@ApiController("auth/session")
export class SessionController {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly sessions: Sessions,
  ) {}

  @Get()
  @WithoutSignIn()
  async current(@Req() request: FastifyRequest): Promise<Result<SessionReply, Status>> {
    return ok(await this.sessions.describe(await this.authenticator.identify(request)));
  }

  @Post()
  @HttpCode(200)
  @WithoutSignIn()
  async signIn(
    @Body({ schema: signInBody }) body: z.output<typeof signInBody>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Result<SessionReply, Status>> {
    if ("password" in body) return this.sessions.openWithPassword(body, reply);
    return ok(await this.sessions.open(await this.authenticator.signIn(body.token, reply.request.ip), reply));
  }

  @Delete()
  @WithoutSignIn()
  async signOut(@Res({ passthrough: true }) reply: FastifyReply): Promise<Result<SessionReply, Status>> {
    return this.sessions.close(await this.authenticator.identify(reply.request), reply);
  }
}
