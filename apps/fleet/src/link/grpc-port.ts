import { promisify } from "node:util";
import { Server, ServerCredentials } from "@grpc/grpc-js";
import { hostAndPort, listenFailure, RenewedCertificate } from "@glowsign/network";
import { PUBLIC_SERVER_OPTIONS, type PublicApi, shutDown } from "@glowsign/public-grpc";
import type { Cancel, ServiceContext } from "@glowsign/service";
import { fromPromise, ok, type Result, type ResultAsync, type Status } from "@glowsign/status";
import { repeat } from "../repeat.js";
import type { LinkEndpoint } from "./link.endpoint.js";
import { RenewedCredentials } from "./renewed-credentials.js";

const RENEW_EVERY_MS = 5000;

/** The signs and the operators' programs share one port. */
export class GrpcPort {
  private readonly server = new Server(PUBLIC_SERVER_OPTIONS);
  private stopRenewing: Cancel | undefined;

  constructor(
    link: LinkEndpoint,
    private readonly api: PublicApi,
  ) {
    link.addTo(this.server);
    api.addTo(this.server);
  }

  listen(context: ServiceContext): ResultAsync<unknown, Status> {
    const { host, grpcPort } = context.environment;
    const bind = promisify(this.server.bindAsync.bind(this.server));
    return this.credentialsFor(context).asyncAndThen((credentials) =>
      fromPromise(bind(hostAndPort(host, grpcPort), credentials), (cause) => listenFailure(host, grpcPort, cause)),
    );
  }

  async close(): Promise<void> {
    this.stopRenewing?.();
    this.api.close();
    await shutDown(this.server);
  }

  private credentialsFor(context: ServiceContext): Result<ServerCredentials, Status> {
    const { tls } = context.environment;
    if (!tls) return ok(ServerCredentials.createInsecure());
    return RenewedCertificate.read(tls, context).map((certificate) => {
      const credentials = new RenewedCredentials(certificate);
      this.stopRenewing = repeat(context.clock, RENEW_EVERY_MS, () => credentials.renew());
      return credentials;
    });
  }
}
