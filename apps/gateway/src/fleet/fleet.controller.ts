import { Get } from "@nestjs/common";
import type { MembershipReply, MergedSettingsReply } from "@glowsign/api";
import { ApiController } from "@glowsign/http";
import { MembershipClient } from "@glowsign/rpc";
import { err, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { settingsOf } from "../settings/saving.js";
import { FleetStatus } from "./fleet.status.js";

const DEADLINE_MS = 5000;

@ApiController("fleet")
export class FleetController {
  constructor(
    private readonly fleet: FleetStatus,
    private readonly store: MembershipClient,
  ) {}

  @Get("status")
  async status(): Promise<Result<MembershipReply, Status>> {
    for await (const reply of this.fleet.watch(AbortSignal.timeout(DEADLINE_MS))) return ok(reply);
    return err(status("UNAVAILABLE", "SERVICE_UNAVAILABLE", "The store service is not answering."));
  }

  @Get("settings")
  settings(): ResultAsync<MergedSettingsReply, Status> {
    return this.store.getMergedSettings({}).map(({ configJson }) => ({ config: settingsOf(configJson) }));
  }
}
