import type { Socket } from "node:net";
import { type ConnectionInjector, Server } from "@grpc/grpc-js";
import type { NestFastifyApplication } from "@nestjs/platform-fastify";
import type { Certificate, RenewedCertificate } from "@glowsign/network";
import { credentialsOf, PUBLIC_SERVER_OPTIONS, PublicApi, shutDown } from "@glowsign/public-grpc";
import { SIGN_SERVICES } from "@glowsign/public-proto/sign";

/** Serves the public API, and nothing else, on the connections that it is handed. */
export class GrpcServer {
  private readonly server = new Server({
    ...PUBLIC_SERVER_OPTIONS,
    "grpc.max_concurrent_streams": 100,
    // A watcher that has lost its network would otherwise keep its stream for ever.
    "grpc.keepalive_time_ms": 60_000,
  });
  private readonly api: PublicApi;
  private door: { readonly certificate?: Certificate; readonly injector: ConnectionInjector } | undefined;

  constructor(
    app: NestFastifyApplication,
    private readonly tls: RenewedCertificate | undefined,
  ) {
    this.api = new PublicApi(app, Object.values(SIGN_SERVICES));
    this.api.addTo(this.server);
  }

  take(socket: Socket): void {
    if (socket.destroyed) return;
    const certificate = this.tls?.current();
    if (!this.door || this.door.certificate !== certificate)
      this.door = { certificate, injector: this.server.createConnectionInjector(credentialsOf(certificate)) };
    this.door.injector.injectConnection(socket);
  }

  async close(): Promise<void> {
    this.api.close();
    await shutDown(this.server);
  }
}
