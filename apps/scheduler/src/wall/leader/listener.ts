import { createSocket, type RemoteInfo, type Socket } from "node:dgram";
import { once } from "node:events";
import { isIPv6, type Socket as Connection } from "node:net";
import type { Server, TLSSocket } from "node:tls";
import { fromPromise, type ResultAsync, type Status, status } from "@glowsign/status";
import { secureServer } from "../link/secure.js";
import type { RoleParts } from "../role.js";

/** More than any wall has signs. It bounds what strangers can hold open. */
const MOST_CONNECTIONS = 512;

export interface Handlers {
  readonly onSession: (socket: TLSSocket) => void;
  /** Gives the answer, if the datagram deserves one. */
  readonly onDatagram: (bytes: Buffer) => Buffer | undefined;
}

/** A leader's port, for TCP and for UDP. */
export class Listener {
  private readonly server: Server;
  private readonly datagrams: Socket;
  private readonly connections = new Set<Connection>();

  constructor(
    private readonly parts: Pick<RoleParts, "sync" | "keys" | "log">,
    { onSession, onDatagram }: Handlers,
  ) {
    const note = (error: Error): void => parts.log.debug(`The wall's port: ${error.message}`);
    this.server = secureServer(parts.keys.link).on("secureConnection", onSession).on("error", note);
    this.server.maxConnections = MOST_CONNECTIONS;
    this.server.on("connection", (connection: Connection) => {
      this.connections.add(connection.once("close", () => this.connections.delete(connection)));
    });
    this.datagrams = createSocket(isIPv6(parts.sync.listen_address) ? "udp6" : "udp4").on("error", note);
    this.datagrams.on("message", (bytes: Buffer, { address, port }: RemoteInfo) => {
      const answer = port > 0 ? onDatagram(bytes) : undefined;
      if (answer) this.datagrams.send(answer, port, address);
    });
  }

  open(): ResultAsync<unknown, Status> {
    const { port, listen_address: host } = this.parts.sync;
    const opening = once(this.datagrams.bind(port, host), "listening").then(() =>
      once(this.server.listen(port, host), "listening"),
    );
    return fromPromise(opening, (cause) =>
      status("UNAVAILABLE", "WALL_PORT_UNAVAILABLE", `The leader cannot listen on port ${port}.`, {
        cause,
        hint: "Stop whatever uses it, or give every sign of the wall another sync.port.",
      }),
    );
  }

  async close(): Promise<void> {
    for (const connection of this.connections) connection.destroy();
    await Promise.all(
      [this.server, this.datagrams].map((each) => new Promise<unknown>((done) => each.close(() => done(0)))),
    );
  }
}
