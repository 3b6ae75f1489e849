import { isIP } from "node:net";
import { checkServerIdentity } from "node:tls";
import { type ChannelOptions, Client, credentials } from "@grpc/grpc-js";
import type { HubContact } from "@glowsign/proto/membership";
import { certificatesIn, parseHubAddress } from "@glowsign/settings";

const OPTIONS: ChannelOptions = {
  "grpc.use_local_subchannel_pool": 1,
  "grpc.enable_channelz": 0,
  "grpc.enable_http_proxy": 0,
  "grpc.enable_retries": 0,
  "grpc.service_config_disable_resolution": 1,
};

/** A client with a connection of its own. */
export function dial({ url, ca }: HubContact): Client {
  const { host, isTls } = parseHubAddress(url) ?? { host: url, isTls: true };
  if (!isTls) return new Client(`dns:${host}`, credentials.createInsecure(), OPTIONS);
  const name = host.replace(/:\d+$/, "").replace(/^\[|\]$/g, "");
  const tls = credentials.createSsl(ca ? Buffer.from(certificatesIn(ca)) : null, null, null, {
    checkServerIdentity: (_greeted, certificate) => checkServerIdentity(name, certificate),
  });
  // gRPC always greets a server by name, and TLS forbids an IP address there. The certificate still has to be for it.
  const greeting = isIP(name) ? { "grpc.ssl_target_name_override": "glowsign-hub" } : {};
  return new Client(`dns:${host}`, tls, { ...OPTIONS, ...greeting });
}
