import { createHash, timingSafeEqual } from "node:crypto";
import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import { Credential, Role, type WatchCredentialsResponse } from "@glowsign/proto/access";
import { AccessClient, keepWatching, Latest, type Watch } from "@glowsign/rpc";
import { type Cancel, Clock, Environment } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { ApiPolicy } from "./api-policy.js";

const STORE_WAIT_MS = 3000;

/** Who may come in: the holder of GLOWSIGN_TOKEN, and those that the store last told of. */
@Injectable()
export class Credentials implements OnModuleInit, OnModuleDestroy {
  private readonly admin: Credential | undefined;
  private stored: WatchCredentialsResponse | undefined;
  /** The answers to the current call. */
  private answers = new Latest<WatchCredentialsResponse>();
  private readonly tenants = new Set<{ readonly credential: Credential; readonly evict: () => void }>();
  private watch: Watch | undefined;

  constructor(
    { adminToken }: Environment,
    private readonly access: AccessClient,
    private readonly clock: Clock,
    private readonly policy: ApiPolicy,
  ) {
    this.admin = adminToken
      ? Credential.create({ name: "admin", tokenSha256: sha256(adminToken), role: Role.ADMIN })
      : undefined;
  }

  onModuleInit(): void {
    this.follow();
  }

  onModuleDestroy(): void {
    this.watch?.stop();
  }

  /** Whether the sign has accounts, and whether a code on it may be used to make the first. */
  standing(): ResultAsync<{ hasAccounts: boolean; isUnclaimed: boolean }, Status> {
    return new ResultAsync(this.fromStore()).map(({ hasAccounts, isUnclaimed }) => ({
      hasAccounts,
      isUnclaimed: isUnclaimed && !this.admin,
    }));
  }

  /** The store does not know of GLOWSIGN_TOKEN, whose holder is the owner already. */
  ifUnclaimed(): ResultAsync<void, Status> {
    const { noun } = this.policy;
    const hint = `Sign in, or open the link that the ${noun} prints when it starts.`;
    return this.standing().andThen(({ isUnclaimed }) =>
      isUnclaimed
        ? ok()
        : err(status("FAILED_PRECONDITION", "ALREADY_CLAIMED", `This ${noun} already has an owner.`, { hint })),
    );
  }

  withToken(token: string): Promise<Result<Credential | undefined, Status>> {
    const hash = sha256(token);
    return this.find(({ tokenSha256 }) => isSameSecret(hash, tokenSha256));
  }

  /** Fails if the store has never answered: it is not known then whether the caller is welcome. */
  async find(matches: (credential: Credential) => boolean): Promise<Result<Credential | undefined, Status>> {
    if (this.admin && matches(this.admin)) return ok(this.admin);
    return (await this.fromStore()).map(({ credentials }) => credentials.find(matches));
  }

  /** Call it after a change, so that the change holds by the time it is answered. */
  async catchUp(): Promise<void> {
    this.follow();
    await this.firstAnswer();
  }

  /** For a reply that goes on: `evict` is called if the credential is revoked or its role is lowered. */
  whileGood(credential: Credential, evict: () => void): Cancel {
    const tenant = { credential, evict };
    if (credential !== this.admin) this.tenants.add(tenant);
    return () => this.tenants.delete(tenant);
  }

  private follow(): void {
    this.watch?.stop();
    // Whoever waits for an earlier call is answered by this one.
    const answers = this.answers.value ? (this.answers = new Latest()) : this.answers;
    this.watch = keepWatching({
      open: (signal) => this.access.watchCredentials({}, { signal }),
      onMessage: (stored) => {
        answers.set((this.stored = stored));
        for (const { credential, evict } of this.tenants) {
          const isGood = ({ tokenSha256, role }: Credential): boolean =>
            tokenSha256.equals(credential.tokenSha256) && role >= credential.role;
          if (!stored.credentials.some(isGood)) evict();
        }
      },
    });
  }

  private async fromStore(): Promise<Result<WatchCredentialsResponse, Status>> {
    if (!this.stored) await this.firstAnswer();
    const message = "Your sign-in cannot be checked: the store service is not answering.";
    const hint = "It is restarted by itself, so try again in a moment.";
    return this.stored ? ok(this.stored) : err(status("UNAVAILABLE", "SERVICE_UNAVAILABLE", message, { hint }));
  }

  private async firstAnswer(): Promise<void> {
    const patience = new AbortController();
    const cancel = this.clock.after(STORE_WAIT_MS, () => patience.abort());
    await this.answers.watch(patience.signal).next();
    cancel();
  }
}

/** What whoever is evicted is told, where there is a way to tell them. */
export function revoked(): Status {
  return status("UNAUTHENTICATED", "SIGN_IN_ENDED", "The token or the session has been revoked, or its role lowered.");
}

/** Takes as long however many of the bytes match. */
export function isSameSecret(a: Buffer, b: Buffer): boolean {
  return a.length === b.length && timingSafeEqual(a, b);
}

function sha256(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}
