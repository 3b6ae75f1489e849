import type { DescMethod, DescService } from "@bufbuild/protobuf";
import type { Server } from "@grpc/grpc-js";
import type { NestFastifyApplication } from "@nestjs/platform-fastify";
import { Refusal } from "@glowsign/http";
import { AlphaServerReflection, Health, ServerReflection } from "@glowsign/public-proto/shared";
import { Log } from "@glowsign/service";
import { status } from "@glowsign/status";
import { type Handler, serveMethod } from "./serve-method.js";
import { checkHealth, watchHealth } from "./standard/health.js";
import { reflection } from "./standard/reflection.js";
import { Twins } from "./twins/twins.js";

/** Some services, with health and reflection. */
export class PublicApi {
  private readonly calls = new Set<AbortController>();

  /** `app` has the routes that the services' methods name. */
  constructor(
    private readonly app: NestFastifyApplication,
    private readonly services: readonly DescService[],
  ) {}

  addTo(server: Server): void {
    const serving = { server, calls: this.calls, log: this.app.get(Log) };
    const serve = (method: DescMethod, handler: Handler): void => serveMethod(serving, method, handler);
    const twins = new Twins(this.app);
    const all = [...this.services, Health, ServerReflection, AlphaServerReflection];
    for (const method of this.services.flatMap(({ methods }) => methods)) serve(method, twins.handlerOf(method));
    serve(Health.method.check, checkHealth(all));
    serve(Health.method.watch, watchHealth(all));
    const reflect = reflection(all);
    for (const parent of [ServerReflection, AlphaServerReflection])
      serve({ ...ServerReflection.method.serverReflectionInfo, parent }, reflect);
  }

  /** Ends the calls under way, with the code that tells a client to call again. */
  close(): void {
    const stopping = new Refusal(status("UNAVAILABLE", "SERVICE_UNAVAILABLE", "The server is stopping."));
    for (const call of this.calls) call.abort(stopping);
  }
}
