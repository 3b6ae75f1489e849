import { promisify } from "node:util";
import { type sendUnaryData, Server, ServerCredentials } from "@grpc/grpc-js";
import { hostAndPort, listenFailure, readCertificate } from "@glowsign/network";
import { type HealthCheckResponse, HealthService, ServingStatus } from "@glowsign/rpc";
import type { Environment } from "@glowsign/service";
import { fromPromise, ok, type Result, type ResultAsync, type Status } from "@glowsign/status";
import type { LinkEndpoint } from "./link.endpoint.js";
import { LARGEST_MESSAGE_BYTES } from "./sign-stream.js";

const CLOSE_GRACE_MS = 1000;

export class GrpcPort {
  private readonly server = new Server({
    "grpc.enable_channelz": 0,
    "grpc.max_receive_message_length": LARGEST_MESSAGE_BYTES,
  });

  constructor(link: LinkEndpoint) {
    link.addTo(this.server);
    const check = (_call: unknown, answer: sendUnaryData<HealthCheckResponse>): void =>
      answer(null, { status: ServingStatus.SERVING });
    this.server.addService(HealthService, { check });
  }

  listen({ host, grpcPort, tls }: Environment): ResultAsync<unknown, Status> {
    const bind = promisify(this.server.bindAsync.bind(this.server));
    return credentialsFor(tls).asyncAndThen((credentials) =>
      fromPromise(bind(hostAndPort(host, grpcPort), credentials), (cause) => listenFailure(host, grpcPort, cause)),
    );
  }

  async close(): Promise<void> {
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
