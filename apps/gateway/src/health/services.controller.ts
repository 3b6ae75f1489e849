import { Get } from "@nestjs/common";
import type { HealthReply, ServiceHealth } from "@glowsign/api";
import { ApiController } from "@glowsign/http";
import { ProcessServiceService } from "@glowsign/proto/process";
import { Connections, createClient, SERVICE_NAMES, type ServiceName } from "@glowsign/rpc";
import { ok, type Result, type Status } from "@glowsign/status";

/** A service that takes longer than this to say who it is counts as down. */
export const PATIENCE_MS = 800;

@ApiController("health")
export class ServicesController {
  constructor(private readonly connections: Connections) {}

  @Get()
  async health(): Promise<Result<HealthReply, Status>> {
    const entries = await Promise.all(SERVICE_NAMES.map(async (name) => [name, await this.healthOf(name)] as const));
    return ok({ services: Object.fromEntries(entries) });
  }

  private healthOf(name: ServiceName): Promise<ServiceHealth> {
    return createClient(this.connections, name, ProcessServiceService)
      .getProcess({}, { failFast: true, deadlineMs: PATIENCE_MS })
      .match<ServiceHealth>(
        ({ pid }) => ({ status: "up", pid }),
        () => ({ status: "down", pid: null }),
      );
  }
}
