import { Body, HttpCode, Optional, Post, Res } from "@nestjs/common";
import type { FastifyReply } from "fastify";
import * as z from "zod";
import type { SessionReply } from "@glowsign/api";
import { ApiController, WithoutSignIn } from "@glowsign/http";
import { Role } from "@glowsign/proto/access";
import { AccountClient } from "@glowsign/rpc";
import { err, type Result, type ResultAsync, type Status } from "@glowsign/status";
import { Authenticator } from "./authenticator.service.js";
import { Credentials } from "./credentials.service.js";
import { HASHING, Sessions } from "./sessions.service.js";

/** Where the code that proves a claim is shown. A hub has no such place, and is claimed by its link alone. */
export abstract class ClaimCodeBoard {
  abstract show(code: string, durationMs: number): ResultAsync<unknown, Status>;
  abstract hide(): Promise<void>;
}

const claimBody = z.object({
  name: z.string(),
  password: z.string(),
  code: z.string().max(32).optional().describe("The code on the sign. Not needed by an admin who is signed in."),
});

/** The first run: making the owner's account, proved by the printed link or by a code on the sign. */
@ApiController("auth/claim")
export class ClaimController {
  constructor(
    private readonly accounts: AccountClient,
    private readonly authenticator: Authenticator,
    private readonly credentials: Credentials,
    private readonly sessions: Sessions,
    @Optional() private readonly board?: ClaimCodeBoard,
  ) {}

  @Post()
  @HttpCode(200)
  @WithoutSignIn()
  async claim(
    @Body({ schema: claimBody }) { name, password, code }: z.output<typeof claimBody>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Result<SessionReply, Status>> {
    const isAdmin = (await this.authenticator.identify(reply.request))?.role === Role.ADMIN;
    const account = { name, password, role: Role.ADMIN };
    const made = isAdmin
      ? await this.accounts.createAccount(account, HASHING)
      : await this.authenticator.tryPassword(reply.request.ip, () =>
          this.credentials
            .ifUnclaimed()
            .andThen(() => this.accounts.createAccount({ ...account, claimCode: code ?? "" }, HASHING)),
        );
    if (made.isErr()) return err(made.error);
    await this.board?.hide();
    return this.sessions.openWithPassword({ name, password }, reply);
  }
}
