import type { Socket } from "node:net";
import { createServer, TLSSocket } from "node:tls";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { LOCAL_CALL_HEADER } from "@glowsign/api";
import { type CertificateFiles, RenewedCertificate } from "@glowsign/network";
import { type ServiceContext, StartRefused } from "@glowsign/service";

const TLS_HANDSHAKE = 0x16;
const HANDSHAKE_TIMEOUT_MS = 30_000;

/**
 * Has the server's one port take TLS. Plain HTTP is still understood there, because people type addresses with no
 * scheme, and is sent on to `https`.
 */
export function serveTls(fastify: FastifyInstance, files: CertificateFiles, context: ServiceContext): void {
  const certificate = RenewedCertificate.read(files, context);
  if (certificate.isErr()) throw new StartRefused(certificate.error);

  const { server } = fastify;
  const listeners = server.listeners("connection");
  const speakHttp = (socket: Socket): void => listeners.forEach((listener) => void listener.call(server, socket));
  let inUse = certificate.value.current();
  const tls = createServer({ ...inUse, handshakeTimeout: HANDSHAKE_TIMEOUT_MS }, speakHttp);
  tls.on("tlsClientError", (_error, socket) => socket.destroy());

  const takeUpRenewal = (): void => {
    const current = certificate.value.current();
    if (current !== inUse) tls.setSecureContext((inUse = current));
  };

  const sockets = new Set<Socket>();
  server.removeAllListeners("connection").on("connection", (socket: Socket) => {
    const hangUp = (): void => void socket.destroy();
    sockets.add(socket.on("error", hangUp).once("close", () => sockets.delete(socket)));
    socket.setTimeout(HANDSHAKE_TIMEOUT_MS, hangUp).once("data", (first: Buffer) => {
      socket.setTimeout(0, hangUp).pause().unshift(first);
      if (first[0] === TLS_HANDSHAKE) {
        takeUpRenewal();
        tls.emit("connection", socket);
      } else {
        speakHttp(socket);
        socket.resume();
      }
    });
  });
  fastify.addHook("preClose", (done) => {
    sockets.forEach((socket) => socket.destroy());
    done();
  });
  fastify.addHook("onRequest", (request, reply, done) => {
    if (mayStay(request)) done();
    else reply.redirect(`https://${request.host}${request.url}`, 307);
  });
}

/** The commands on the sign's own machine call it by an address that no certificate names, so they do without. */
function mayStay({ raw, headers, protocol }: FastifyRequest): boolean {
  return raw.socket instanceof TLSSocket || protocol === "https" || LOCAL_CALL_HEADER in headers;
}
