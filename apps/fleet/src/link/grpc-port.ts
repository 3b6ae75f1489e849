import { promisify } from "node:util";
import { Server, type ServerCredentials } from "@grpc/grpc-js";
import { hostAndPort, listenFailure, readCertificate } from "@glowsign/network";
import { credentialsOf, PUBLIC_SERVER_OPTIONS, type PublicApi, shutDown } from "@glowsign/public-grpc";
import type { Environment } from "@glowsign/service";
import { fromPromise, ok, type Result, type ResultAsync, type Status } from "@glowsign/status";
import type { LinkEndpoint } from "./link.endpoint.js";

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
    await shutDown(this.server);
  }
}

function credentialsFor(tls: Environment["tls"]): Result<ServerCredentials, Status> {
  return tls ? readCertificate(tls).map(credentialsOf) : ok(credentialsOf(undefined));
}
