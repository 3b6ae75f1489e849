import {
  type RunningService,
  type ServiceContext,
  ServiceModule,
  startFailure,
  StartRefused,
  type StartService,
} from "@glowsign/service";
import type { MicroserviceOptions } from "@nestjs/microservices";
import { serveWebApp } from "@glowsign/http";
import { listenFailure } from "@glowsign/network";
import { RpcServer } from "@glowsign/rpc";
import { createApiApp } from "@glowsign/sign-in";
import { fromPromise } from "@glowsign/status";
import { GatewayModule } from "./gateway.module.js";
import { GrpcPort } from "./grpc/grpc-port.js";

export const start: StartService = (context) => fromPromise(listen(context), (cause) => startFailure("gateway", cause));

async function listen(context: ServiceContext): Promise<RunningService> {
  const { addresses, keyring, host, port, grpcPort } = context.environment;
  const app = await createApiApp(ServiceModule.around("gateway", GatewayModule, context), context);
  serveWebApp(app, "index.html");
  app.connectMicroservice<MicroserviceOptions>({ strategy: new RpcServer(addresses.gateway, keyring) });
  const publicGrpc = new GrpcPort(app, context);
  const close = async (): Promise<void> => {
    await publicGrpc.close();
    await app.close();
  };
  const refuse = (takenPort: number) => (cause: unknown) => {
    throw new StartRefused(listenFailure(host, takenPort, cause));
  };
  try {
    await app.init();
    await app.startAllMicroservices();
    await publicGrpc.listen().catch(refuse(grpcPort));
    await app.listen(port, host).catch(refuse(port));
  } catch (error) {
    await close();
    throw error;
  }
  return { close };
}
