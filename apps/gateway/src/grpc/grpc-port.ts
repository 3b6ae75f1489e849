import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import type { NestFastifyApplication } from "@nestjs/platform-fastify";
import { RenewedCertificate } from "@glowsign/network";
import { type ServiceContext, StartRefused } from "@glowsign/service";
import { toStatus } from "@glowsign/status";
import type { GrpcServer } from "./grpc-server.js";

/** Listens on the public gRPC port. Most signs never get a call there, so the API is loaded by the first caller. */
export class GrpcPort {
  private readonly listener = createServer({ noDelay: true }, (socket) => this.take(socket));
  private readonly sockets = new Set<Socket>();
  private readonly tls: RenewedCertificate | undefined;
  private server: Promise<GrpcServer> | undefined;

  constructor(
    private readonly app: NestFastifyApplication,
    private readonly context: ServiceContext,
  ) {
    const certificate = context.environment.tls && RenewedCertificate.read(context.environment.tls, context);
    if (certificate?.isErr()) throw new StartRefused(certificate.error);
    this.tls = certificate?.unwrapOr(undefined);
  }

  async listen(): Promise<void> {
    const { host, grpcPort } = this.context.environment;
    await once(this.listener.listen(grpcPort, host), "listening");
  }

  async close(): Promise<void> {
    const closed = new Promise((done) => this.listener.close(done));
    await (await this.server?.catch(() => undefined))?.close();
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }

  private take(socket: Socket): void {
    this.sockets.add(socket.on("error", () => socket.destroy()).once("close", () => this.sockets.delete(socket)));
    this.server ??= import("./grpc-server.js").then(({ GrpcServer }) => new GrpcServer(this.app, this.tls));
    this.server
      .then((server) => server.take(socket))
      .catch((thrown: unknown) => {
        this.context.log.error(toStatus(thrown));
        socket.destroy();
      });
  }
}
