import { Get } from "@nestjs/common";
import type { SettingsStatusReply } from "@glowsign/api";
import { ApiController, problemOf, problemOrNull } from "@glowsign/http";
import { SettingsClient } from "@glowsign/rpc";
import { err, type Result, type Status, status } from "@glowsign/status";

const DEADLINE_MS = 5000;

@ApiController("config")
export class SettingsController {
  constructor(private readonly settings: SettingsClient) {}

  @Get("status")
  async status(): Promise<Result<SettingsStatusReply, Status>> {
    for await (const current of this.settings.watchSettings({}, { deadlineMs: DEADLINE_MS })) {
      return current.map(({ error, warnings }) => ({ error: problemOrNull(error), warnings: warnings.map(problemOf) }));
    }
    return err(status("UNAVAILABLE", "SERVICE_UNAVAILABLE", "The store service is stopping."));
  }
}
