import { connect, createServer, type Server, type TLSSocket } from "node:tls";
import { TAG_BYTES } from "./datagram.js";
import { SILENCE_MS } from "./protocol.js";

// TLS 1.3 with a pre-shared key: each end proves that it has the key, and each session has fresh keys of its own.

const SUITE = { minVersion: "TLSv1.3", ciphers: "TLS_CHACHA20_POLY1305_SHA256" } as const;
const IDENTITY = "glowsign wall";
const HEARTBEAT_LABEL = "EXPORTER-glowsign-wall-heartbeat";

export interface HeartbeatKey {
  readonly tag: string;
  readonly key: Buffer;
}

/** It has no certificate, so there is no way in but the key. */
export function secureServer(psk: Buffer): Server {
  return createServer({ ...SUITE, noDelay: true, handshakeTimeout: SILENCE_MS, pskCallback: () => psk }).on(
    "tlsClientError",
    (_error, socket) => socket.destroy(),
  );
}

export function secureConnection(host: string, port: number, psk: Buffer): TLSSocket {
  return connect({
    ...SUITE,
    host,
    port,
    pskCallback: () => ({ psk, identity: IDENTITY }),
    // Node asks this only of a server that showed a certificate in place of the key.
    checkServerIdentity: () => new Error("It has a certificate, which no leader has."),
  }).setNoDelay(true);
}

/** The same at both ends of a session, and of no use in any other. */
export function heartbeatKeyOf(socket: TLSSocket): HeartbeatKey {
  const bytes = socket.exportKeyingMaterial(TAG_BYTES + 32, HEARTBEAT_LABEL, Buffer.alloc(0));
  return { tag: bytes.toString("hex", 0, TAG_BYTES), key: bytes.subarray(TAG_BYTES) };
}
