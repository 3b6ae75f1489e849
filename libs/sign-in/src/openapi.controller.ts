import { Get, StreamableFile } from "@nestjs/common";
import { ModulesContainer } from "@nestjs/core";
import { ApiController, openApiDocument, routesOf } from "@glowsign/http";
import { Role } from "@glowsign/proto/access";
import { ok, type Result, type Status } from "@glowsign/status";
import { ApiPolicy } from "./api-policy.js";
import { roleName } from "./roles.js";

@ApiController("openapi.json")
export class OpenApiController {
  private json: Buffer | undefined;

  constructor(
    private readonly modules: ModulesContainer,
    private readonly policy: ApiPolicy,
  ) {}

  @Get()
  async document(): Promise<Result<StreamableFile, Status>> {
    this.json ??= await this.write();
    return ok(new StreamableFile(this.json, { type: "application/json; charset=utf-8" }));
  }

  private async write(): Promise<Buffer> {
    const { prefix, permissions, loadGuide } = this.policy;
    const document = openApiDocument({
      ...(await loadGuide()),
      prefix,
      routes: routesOf(this.modules, prefix),
      roleFor: (route) => roleName(permissions.get(route)?.role ?? Role.ADMIN),
    });
    return Buffer.from(JSON.stringify(document));
  }
}
