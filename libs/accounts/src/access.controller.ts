import { createHash } from "node:crypto";
import {
  AccessServiceService,
  Credential,
  type GetOwnerTokenResponse,
  Role,
  type WatchCredentialsResponse,
} from "@glowsign/proto/access";
import { type Call, type Reply, RpcController, type Stream } from "@glowsign/rpc";
import { ok } from "@glowsign/status";
import { credentialsIn } from "./holders.js";
import { OwnerToken, Register } from "./register.js";

@RpcController(AccessServiceService)
export class AccessController {
  constructor(
    private readonly register: Register,
    private readonly ownerToken: OwnerToken,
  ) {}

  watchCredentials(_request: unknown, { signal }: Call): Stream<WatchCredentialsResponse> {
    const tokenSha256 = createHash("sha256").update(this.ownerToken.value).digest();
    const owner = Credential.create({ name: "owner", tokenSha256, role: Role.ADMIN });
    return this.register.changes.stream(signal, (entries) => ({
      credentials: [owner, ...credentialsIn(entries)],
      hasAccounts: entries.accounts.length > 0,
      isUnclaimed: this.register.isUnclaimed,
    }));
  }

  getOwnerToken(): Reply<GetOwnerTokenResponse> {
    return ok({ token: this.ownerToken.value });
  }
}
