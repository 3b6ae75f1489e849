import { API_PREFIX } from "@glowsign/api";
import { packageFacts } from "@glowsign/files";
import { EVERY_ADDRESS, machineName } from "@glowsign/network";
import type { Environment } from "@glowsign/service";
import type { SignSettings } from "@glowsign/settings";

const LOOPBACK = /^(localhost|(::ffff:)?127\.[\d.]+|::1)$/i;

export interface Announcement {
  readonly name: string;
  /** Without `.local`. */
  readonly hostname: string;
  /** The one address that the sign listens on, unless it listens on all. */
  readonly address?: string;
  readonly hasIpv6: boolean;
  readonly port: number;
  /** Each type of service, with its TXT record. */
  readonly services: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

/** Undefined if there is nobody to tell: a container's own network ends at its machine. */
export function announcementOf(
  { enabled, name }: SignSettings["mdns"],
  { host, port, grpcPort, tls, isBridged }: Pick<Environment, "host" | "port" | "grpcPort" | "tls" | "isBridged">,
  { GLOWSIGN_MDNS } = process.env,
): Announcement | undefined {
  if (!enabled || GLOWSIGN_MDNS === "off" || isBridged || LOOPBACK.test(host)) return undefined;
  const machine = machineName();
  const scheme = tls ? "https" : "http";
  return {
    name: name || `Glowsign on ${machine}`,
    // Not the machine's own name, which Avahi answers for and would give up in a conflict.
    hostname: `glowsign-${machine.replaceAll("_", "-")}`,
    ...(!EVERY_ADDRESS.includes(host) && { address: host }),
    hasIpv6: host.includes(":"),
    port,
    services: {
      [scheme]: { path: "/" },
      glowsign: { version: packageFacts.version, scheme, api: API_PREFIX, grpc_port: String(grpcPort) },
    },
  };
}
