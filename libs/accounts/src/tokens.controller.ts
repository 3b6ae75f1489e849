import { createHash, randomBytes } from "node:crypto";
import {
  type CreateTokenRequest,
  type CreateTokenResponse,
  type ListTokensResponse,
  type RevokeTokenRequest,
  type RevokeTokenResponse,
  Role,
  type TokenInfo,
  TokenServiceService,
} from "@glowsign/proto/access";
import { type Reply, RpcController } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { NAME_PATTERN } from "@glowsign/settings";
import { err, ok, Result, type Status, status } from "@glowsign/status";
import { checkNewName, checkRole, isNamed } from "./holders.js";
import { roleOf, type StoredToken } from "./register-format.js";
import { Register } from "./register.js";

/** So that a scanner of secrets can tell one. */
const PREFIX = "glowsign_";
const MOST_MODES = 50;

@RpcController(TokenServiceService)
export class TokensController {
  constructor(
    private readonly register: Register,
    private readonly clock: Clock,
  ) {}

  listTokens(): Reply<ListTokensResponse> {
    return ok({ tokens: this.register.entries.tokens.map(toInfo) });
  }

  createToken(request: CreateTokenRequest): Reply<CreateTokenResponse> {
    const token = PREFIX + randomBytes(32).toString("base64url");
    const facts = {
      sha256: createHash("sha256").update(token).digest("hex"),
      createdEpochMs: this.clock.epochMs(),
      createdBy: request.createdBy,
    };
    return this.register
      .change((entries) =>
        Result.combine([checkNewName(request.name, entries), checkRole(request.role), checkModes(request)]).map(
          ([name, role, modes]) => ({
            ...entries,
            tokens: [...entries.tokens, { name, role, modes, ...facts }],
          }),
        ),
      )
      .map(({ tokens }) => ({ info: tokens.map(toInfo).at(-1), token }));
  }

  revokeToken({ name }: RevokeTokenRequest): Reply<RevokeTokenResponse> {
    return this.register
      .change((entries) =>
        entries.tokens.some(isNamed(name))
          ? ok({ ...entries, tokens: entries.tokens.filter((token) => !isNamed(name)(token)) })
          : err(status("NOT_FOUND", "TOKEN_UNKNOWN", `There is no token called "${name}".`)),
      )
      .map(() => ({}));
  }
}

function checkModes({ modes, role }: CreateTokenRequest): Result<string[], Status> {
  const invalid = (message: string): Result<never, Status> => err(status("INVALID_ARGUMENT", "MODES_INVALID", message));
  const malformed = modes.find((mode) => !NAME_PATTERN.test(mode));
  if (malformed !== undefined) return invalid(`modes has ${JSON.stringify(malformed)}, which is no mode's name.`);
  if (modes.length > MOST_MODES) return invalid(`modes has more than ${MOST_MODES}, which is the limit.`);
  return modes.length > 0 && role !== Role.OPERATOR
    ? invalid("Only an operator's token can be held to modes.")
    : ok(modes);
}

function toInfo({ name, role, modes, createdEpochMs, createdBy }: StoredToken): TokenInfo {
  return { name, role: roleOf(role), modes, createdEpochMs, createdBy };
}
