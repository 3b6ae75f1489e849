import { type CanActivate, type ExecutionContext, Injectable, UseGuards } from "@nestjs/common";
import { Refusal } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { callerOf } from "./caller.js";
import { RateLimiter } from "./rate-limiter.js";

const CALLS_PER_MINUTE = 120;

@Injectable()
export class CallLimiter extends RateLimiter {
  constructor(clock: Clock) {
    super(CALLS_PER_MINUTE, clock);
  }

  /** Counts a call that does not come over HTTP. */
  admit(key: string): Result<void, Status> {
    const waitMs = this.take(key);
    return waitMs === undefined ? ok() : err(tooManyCalls(waitMs));
  }
}

@Injectable()
class CallLimitGuard implements CanActivate {
  constructor(private readonly limiter: CallLimiter) {}

  canActivate(context: ExecutionContext): true {
    const waitMs = this.limiter.take(callerOf(context.switchToHttp().getRequest()).tokenSha256.toString("hex"));
    if (waitMs === undefined) return true;
    throw new Refusal(tooManyCalls(waitMs), waitMs);
  }
}

/** The routes that have this share one allowance for each token. */
export function RateLimited(): MethodDecorator {
  return UseGuards(CallLimitGuard);
}

function tooManyCalls(waitMs: number): Status {
  const message = `A token may make ${CALLS_PER_MINUTE} calls a minute that put something on the sign.`;
  return status("RESOURCE_EXHAUSTED", "TOO_MANY_CALLS", message, {
    hint: `Try again in ${Math.ceil(waitMs / 1000)} s.`,
  });
}
