import { type DynamicModule, Module, type Provider } from "@nestjs/common";
import { APP_GUARD } from "@nestjs/core";
import { mountedAt } from "@glowsign/http";
import { AccountsController } from "./accounts.controller.js";
import { ApiPolicy } from "./api-policy.js";
import { Authenticator } from "./authenticator.service.js";
import { ModesGuard } from "./authorize.js";
import { CallLimiter } from "./call-limit.guard.js";
import { ClaimController } from "./claim.controller.js";
import { Credentials } from "./credentials.service.js";
import { OpenApiController } from "./openapi.controller.js";
import { SessionController } from "./session.controller.js";
import { Sessions } from "./sessions.service.js";
import { TokensController } from "./tokens.controller.js";

const CONTROLLERS = [AccountsController, ClaimController, OpenApiController, SessionController, TokensController];

@Module({
  providers: [Authenticator, CallLimiter, Credentials, Sessions, { provide: APP_GUARD, useClass: ModesGuard }],
  exports: [Authenticator, CallLimiter, Credentials],
})
export class SignInModule {
  /** `accounts` provides `AccessClient`, `AccountClient` and `TokenClient`, and may provide a `ClaimCodeBoard`. */
  static for(policy: ApiPolicy, accounts: readonly Provider[]): DynamicModule {
    const providers = [{ provide: ApiPolicy, useValue: policy }, ...accounts];
    return {
      module: SignInModule,
      global: true,
      controllers: CONTROLLERS.map((controller) => mountedAt(policy.prefix, controller)),
      providers,
      exports: providers,
    };
  }
}
