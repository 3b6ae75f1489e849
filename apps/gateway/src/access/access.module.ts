import { Module } from "@nestjs/common";
import { API_PREFIX } from "@glowsign/api";
import { AccessClient, AccountClient, NotificationClient, TokenClient } from "@glowsign/rpc";
import { type ApiPolicy, ClaimCodeBoard, SignInModule } from "@glowsign/sign-in";
import { ClaimCodeController } from "./claim-code.controller.js";
import { PanelBoard } from "./panel.board.js";
import { PERMISSIONS } from "./permissions.js";

const POLICY: ApiPolicy = {
  prefix: API_PREFIX,
  permissions: PERMISSIONS,
  noun: "sign",
  whereTokensAre:
    "The token is GLOWSIGN_TOKEN if the sign was started with it, or in store/owner-token in its data folder.",
  loadGuide: async () => (await import("../reference/guide.js")).GUIDE,
};

@Module({
  imports: [
    SignInModule.for(POLICY, [
      AccessClient,
      AccountClient,
      NotificationClient,
      TokenClient,
      { provide: ClaimCodeBoard, useClass: PanelBoard },
    ]),
  ],
  controllers: [ClaimCodeController],
})
export class AccessModule {}
