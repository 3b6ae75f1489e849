import { promisify } from "node:util";
import { Server, ServerCredentials } from "@grpc/grpc-js";
import { hostAndPort, listenFailure, readCertificate } from "@glowsign/network";
import { PUBLIC_SERVER_OPTIONS, type PublicApi } from "@glowsign/public-grpc";
import type { Environment } from "@glowsign/service";
import { fromPromise, ok, type Result, type ResultAsync, type Status } from "@glowsign/status";
import type { LinkEndpoint } from "./link.endpoint.js";

const CLOSE_GRACE_MS = 1000;

/** The signs and the operators' programs share one port. */
export class GrpcPort {
  private readonly server = new Server(PUBLIC_SERVER_OPTIONS);

  constructor(
    link: LinkEndpoint,
    private readonly api: PublicApi,
  ) {
    link.addTo(this.server);
    api.addTo(this.server);
  }

  listen({ host, grpcPort, tls }: Environment): ResultAsync<unknown, Status> {
    const bind = promisify(this.server.bindAsync.bind(this.server));
    return credentialsFor(tls).asyncAndThen((credentials) =>
      fromPromise(bind(hostAndPort(host, grpcPort), credentials), (cause) => listenFailure(host, grpcPort, cause)),
    );
  }

  async close(): Promise<void> {
    this.api.close();
    await new Promise<unknown>((closed) => {
      setTimeout(closed, CLOSE_GRACE_MS).unref();
      this.server.tryShutdown(closed);
    });
    this.server.forceShutdown();
  }
}

function credentialsFor(tls: Environment["tls"]): Result<ServerCredentials, Status> {
  if (!tls) return ok(ServerCredentials.createInsecure());
  return readCertificate(tls).map(({ cert, key }) =>
    ServerCredentials.createSsl(null, [{ cert_chain: cert, private_key: key }]),
  );
}
