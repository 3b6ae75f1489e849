// What the gRPC servers of a sign and of a hub have in common.
import { type ChannelOptions, type Server, ServerCredentials } from "@grpc/grpc-js";
import { BODY_LIMIT_BYTES } from "@glowsign/http";
import type { Certificate } from "@glowsign/network";

const CLOSE_GRACE_MS = 1000;

export const PUBLIC_SERVER_OPTIONS: ChannelOptions = {
  "grpc.max_receive_message_length": BODY_LIMIT_BYTES,
  // Channelz would load a protobuf parser and keep a record of every call.
  "grpc.enable_channelz": 0,
};

export function credentialsOf(certificate: Certificate | undefined): ServerCredentials {
  if (!certificate) return ServerCredentials.createInsecure();
  return ServerCredentials.createSsl(null, [{ cert_chain: certificate.cert, private_key: certificate.key }]);
}

/** The last words of the calls that have been ended get a moment to leave. */
export async function shutDown(server: Server): Promise<void> {
  await new Promise<unknown>((closed) => {
    setTimeout(closed, CLOSE_GRACE_MS).unref();
    server.tryShutdown(closed);
  });
  server.forceShutdown();
}
