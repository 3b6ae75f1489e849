import { HttpCode, Post } from "@nestjs/common";
import type { ClaimCodeReply } from "@glowsign/api";
import { ApiController, Refusal, WithoutSignIn } from "@glowsign/http";
import { AccountClient } from "@glowsign/rpc";
import { CallLimiter, ClaimCodeBoard, Credentials } from "@glowsign/sign-in";
import { type ResultAsync, type Status, status } from "@glowsign/status";

@ApiController("auth/claim")
export class ClaimCodeController {
  constructor(
    private readonly accounts: AccountClient,
    private readonly board: ClaimCodeBoard,
    private readonly credentials: Credentials,
    private readonly limiter: CallLimiter,
  ) {}

  @Post("code")
  @HttpCode(200)
  @WithoutSignIn()
  showCode(): ResultAsync<ClaimCodeReply, Status> {
    const waitMs = this.limiter.take("claim-code");
    if (waitMs !== undefined)
      throw new Refusal(
        status("RESOURCE_EXHAUSTED", "TOO_MANY_CALLS", "The code has been asked for too often."),
        waitMs,
      );
    return this.credentials
      .ifUnclaimed()
      .andThen(() => this.accounts.getClaimCode({}))
      .andThrough(({ code, goodForMs }) => this.board.show(code, goodForMs))
      .map(({ goodForMs }) => ({ expires_in: Math.floor(goodForMs / 1000) }));
  }
}
