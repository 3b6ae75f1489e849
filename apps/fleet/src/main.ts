import { serveWebApp } from "@glowsign/http";
import { listenFailure } from "@glowsign/network";
import { PublicApi } from "@glowsign/public-grpc";
import { HUB_SERVICES } from "@glowsign/public-proto/hub";
import { type RunningService, type ServiceContext, StartRefused } from "@glowsign/service";
import { createApiApp } from "@glowsign/sign-in";
import { fromPromise, type ResultAsync, type Status, status } from "@glowsign/status";
import { FleetModule } from "./fleet.module.js";
import { Exchange } from "./link/exchange.js";
import { GrpcPort } from "./link/grpc-port.js";
import { LinkEndpoint } from "./link/link.endpoint.js";
import { openStorage, type Storage } from "./storage/open-storage.js";
import type { RedisPlace } from "./storage/redis-connection.js";

export interface RunningHub extends RunningService {
  /** An admin's token, which all replicas share. */
  readonly ownerToken: string;
}

/** Starts one replica. Of the environment, it uses only the ports, TLS, the proxies and the admin's token. */
export function start(context: ServiceContext, redis: RedisPlace): ResultAsync<RunningHub, Status> {
  return openStorage(redis, context.clock).andThen((storage) =>
    fromPromise(listen(context, redis, storage), (cause) => {
      storage.close();
      if (cause instanceof StartRefused) return cause.failure;
      return status("INTERNAL", "START_FAILED", "The hub could not start.", { cause });
    }),
  );
}

async function listen(context: ServiceContext, redis: RedisPlace, storage: Storage): Promise<RunningHub> {
  const { host, port } = context.environment;
  const app = await createApiApp(FleetModule.around(context, redis, storage), context);
  serveWebApp(app, "hub.html");
  const grpc = new GrpcPort(app.get(LinkEndpoint), new PublicApi(app, Object.values(HUB_SERVICES)));
  const close = async (): Promise<void> => {
    app.get(Exchange).close();
    await Promise.all([app.close(), grpc.close()]);
    storage.close();
  };
  try {
    await app.init();
    const bound = await grpc.listen(context);
    if (bound.isErr()) throw new StartRefused(bound.error);
    await app.listen(port, host).catch((cause: unknown) => {
      throw new StartRefused(listenFailure(host, port, cause));
    });
  } catch (error) {
    await close();
    throw error;
  }
  return { close, ownerToken: storage.ownerToken };
}
