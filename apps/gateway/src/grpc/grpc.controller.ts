import { Get } from "@nestjs/common";
import type { GrpcStatusReply } from "@glowsign/api";
import { ApiController } from "@glowsign/http";
import { Environment } from "@glowsign/service";
import { ok, type Result, type Status } from "@glowsign/status";

@ApiController("grpc")
export class GrpcController {
  constructor(private readonly environment: Environment) {}

  @Get("status")
  status(): Result<GrpcStatusReply, Status> {
    return ok({ port: this.environment.grpcPort, tls: this.environment.tls !== undefined });
  }
}
