import { Injectable } from "@nestjs/common";
import type { FastifyReply, FastifyRequest } from "fastify";
import { Refusal } from "@glowsign/http";
import type { Credential } from "@glowsign/proto/access";
import { Clock } from "@glowsign/service";
import { type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { ApiPolicy } from "./api-policy.js";
import { checkRole } from "./authorize.js";
import { rememberCaller } from "./caller.js";
import { Credentials } from "./credentials.service.js";
import { RateLimiter } from "./rate-limiter.js";
import { sessionOf } from "./session-cookie.js";

const FAILED_SIGN_INS_PER_MINUTE = 10;

/** Finds out who is calling. It runs in Fastify's hooks, so it refuses by throwing a `Refusal`. */
@Injectable()
export class Authenticator {
  private readonly failedSignIns: RateLimiter;

  constructor(
    private readonly credentials: Credentials,
    private readonly clock: Clock,
    private readonly policy: ApiPolicy,
  ) {
    this.failedSignIns = new RateLimiter(FAILED_SIGN_INS_PER_MINUTE, clock);
  }

  async admit(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    if (request.is404 || request.routeOptions.config.withoutSignIn) return;
    const credential = await this.identify(request);
    if (!credential) {
      const hint = `Send the header "Authorization: Bearer TOKEN". ${this.policy.whereTokensAre}`;
      throw new Refusal(status("UNAUTHENTICATED", "SIGN_IN_NEEDED", "This route needs a token.", { hint }));
    }
    checkRole(request, credential, this.policy);
    rememberCaller(request, credential);
    if (request.method === "GET")
      reply.raw.once(
        "close",
        this.credentials.whileGood(credential, () => reply.raw.destroy()),
      );
  }

  /** Undefined for a request with neither a token nor a good cookie. */
  async identify(request: FastifyRequest): Promise<Credential | undefined> {
    const token = bearerToken(request);
    if (token !== undefined) return this.signIn(token, request.ip);
    const isSessionOf = sessionOf(request, this.clock.epochMs());
    if (isSessionOf && isFromAnotherOrigin(request)) {
      const hint = `Use the ${this.policy.noun}'s own page, or send a token in the Authorization header.`;
      throw new Refusal(
        status("PERMISSION_DENIED", "CROSS_ORIGIN", "A page of another site may not use your session.", { hint }),
      );
    }
    return isSessionOf && orRefuse(await this.credentials.find(isSessionOf));
  }

  /** A good token always passes, so that a script with a wrong one cannot lock out the owner at the same address. */
  async signIn(token: string, address: string): Promise<Credential> {
    const credential = orRefuse(await this.credentials.withToken(token));
    if (credential) return credential;
    this.countFailure(address);
    throw new Refusal(
      status("UNAUTHENTICATED", "WRONG_TOKEN", `That is not a token of this ${this.policy.noun}.`, {
        hint: this.policy.whereTokensAre,
      }),
    );
  }

  /** For a secret that can be guessed. It counts as a failure from the start, so that guesses made together all count. */
  async tryPassword<T>(address: string, attempt: () => ResultAsync<T, Status>): Promise<Result<T, Status>> {
    this.countFailure(address);
    const outcome = await attempt();
    if (outcome.isOk() || outcome.error.code !== "UNAUTHENTICATED") this.failedSignIns.giveBack(address);
    return outcome;
  }

  private countFailure(address: string): void {
    const waitMs = this.failedSignIns.take(address);
    if (waitMs === undefined) return;
    const message = `This address has passed the limit of ${FAILED_SIGN_INS_PER_MINUTE} failed sign-ins a minute.`;
    const hint = `Try again in ${Math.ceil(waitMs / 1000)} s.`;
    throw new Refusal(status("RESOURCE_EXHAUSTED", "TOO_MANY_SIGN_INS", message, { hint }), waitMs);
  }
}

export function bearerToken({ headers }: Pick<FastifyRequest, "headers">): string | undefined {
  return /^Bearer +(.+)$/i.exec(headers.authorization ?? "")?.[1];
}

/** SameSite does not keep out a page on another port of the same host. This covers reads and streams too. */
function isFromAnotherOrigin({ headers, host }: FastifyRequest): boolean {
  const site = headers["sec-fetch-site"];
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  return headers.origin !== undefined && URL.parse(headers.origin)?.host !== host;
}

function orRefuse<T>(result: Result<T, Status>): T {
  if (result.isErr()) throw new Refusal(result.error);
  return result.value;
}
