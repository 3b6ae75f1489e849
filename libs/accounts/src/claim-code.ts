import { randomInt } from "node:crypto";
import { Injectable } from "@nestjs/common";
import type { GetClaimCodeResponse } from "@glowsign/proto/access";
import { Clock } from "@glowsign/service";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { Register } from "./register.js";

const DIGITS = 8;
const LIFETIME_MS = 3 * 60_000;
/** For the code's whole life, and from all addresses together. Guessing for a year wins one time in a hundred. */
const MOST_TRIES = 5;

interface Code {
  readonly digits: string;
  readonly untilSteadyMs: number;
  tries: number;
}

/** Proves that whoever makes the first account can see the sign. */
@Injectable()
export class ClaimCode {
  private code: Code | undefined;

  constructor(
    private readonly register: Register,
    private readonly clock: Clock,
  ) {}

  current(): Result<GetClaimCodeResponse, Status> {
    if (!this.register.isUnclaimed) return err(claimed());
    const nowMs = this.clock.steadyMs();
    if (!this.code || nowMs >= this.code.untilSteadyMs) {
      this.code = {
        digits: String(randomInt(10 ** DIGITS)).padStart(DIGITS, "0"),
        untilSteadyMs: nowMs + LIFETIME_MS,
        tries: 0,
      };
    }
    const { digits, untilSteadyMs, tries } = this.code;
    return tries < MOST_TRIES ? ok({ code: digits, goodForMs: untilSteadyMs - nowMs }) : err(spent());
  }

  check(typed: string): Result<void, Status> {
    const { code } = this;
    if (!this.register.isUnclaimed) return err(claimed());
    if (code && code.tries >= MOST_TRIES) return err(spent());
    if (code && this.clock.steadyMs() < code.untilSteadyMs && typed.replace(/[\s-]/g, "") === code.digits) return ok();
    if (code) code.tries++;
    return err(
      status("UNAUTHENTICATED", "WRONG_CODE", "That is not the code on the sign.", {
        hint: "A code is good for three minutes.",
      }),
    );
  }
}

function claimed(): Status {
  return status("FAILED_PRECONDITION", "ALREADY_CLAIMED", "This sign already has an owner.", {
    hint: "Sign in, or open the link that the sign prints when it starts.",
  });
}

function spent(): Status {
  return status(
    "RESOURCE_EXHAUSTED",
    "TOO_MANY_SIGN_INS",
    `The code was typed wrong ${MOST_TRIES} times, which is the limit.`,
    {
      hint: "Ask for a new one in three minutes.",
    },
  );
}
