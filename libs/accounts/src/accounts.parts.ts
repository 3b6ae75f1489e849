import type { Provider, Type } from "@nestjs/common";
import { AccessServiceService, AccountServiceService, TokenServiceService } from "@glowsign/proto/access";
import { AccessClient, AccountClient, inProcess, TokenClient } from "@glowsign/rpc";
import { AccessController } from "./access.controller.js";
import { AccountsController } from "./accounts.controller.js";
import { ClaimCode } from "./claim-code.js";
import { Passwords } from "./passwords.js";
import { TokensController } from "./tokens.controller.js";

// Whoever lists these also provides `Register` and `OwnerToken`.

export const ACCOUNT_CONTROLLERS: readonly Type[] = [AccessController, AccountsController, TokensController];
export const ACCOUNT_PROVIDERS: readonly Provider[] = [ClaimCode, Passwords];

/** For an application that keeps its own accounts: the three clients, which call the controllers directly. */
export const ACCOUNTS_IN_PROCESS: readonly Provider[] = [
  ...ACCOUNT_CONTROLLERS,
  ...ACCOUNT_PROVIDERS,
  inProcess(AccessClient, AccessServiceService, AccessController),
  inProcess(AccountClient, AccountServiceService, AccountsController),
  inProcess(TokenClient, TokenServiceService, TokensController),
];
