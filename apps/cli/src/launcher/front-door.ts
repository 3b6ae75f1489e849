import { isIP } from "node:net";
import { resolve } from "node:path";
import type { Command } from "commander";
import type { Environment } from "@glowsign/service";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { variable } from "../serve/variables.js";

/** How callers reach a sign or a hub: by TLS, or through a reverse proxy. */
export interface FrontDoorOptions {
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly trustProxy?: string;
}

export function addFrontDoorOptions(command: Command): Command {
  return command
    .option("--tls-cert <file>", "serve HTTPS and gRPC over TLS with this PEM certificate")
    .option("--tls-key <file>", "its private key")
    .option("--trust-proxy <addresses>", "reverse proxies that may say who is calling, such as 127.0.0.1,10.0.0.0/8");
}

/** A flag that is left out is taken from its variable. */
export function frontDoorOf({
  tlsCert = variable("GLOWSIGN_TLS_CERT"),
  tlsKey = variable("GLOWSIGN_TLS_KEY"),
  trustProxy = variable("GLOWSIGN_TRUST_PROXY"),
}: FrontDoorOptions = {}): Result<Pick<Environment, "tls" | "trustedProxies">, Status> {
  if (Boolean(tlsCert) !== Boolean(tlsKey)) {
    const hint = "Give both --tls-cert and --tls-key, or GLOWSIGN_TLS_CERT and GLOWSIGN_TLS_KEY.";
    return err(status("INVALID_ARGUMENT", "BAD_USAGE", "TLS needs a certificate and its key.", { hint }));
  }
  const trustedProxies = trustProxy?.split(/[\s,]+/).filter(Boolean);
  const malformed = trustedProxies?.find((proxy) => !isAddressOrRange(proxy));
  if (malformed !== undefined) {
    const hint = "List addresses or ranges, such as 127.0.0.1,10.0.0.0/8.";
    return err(status("INVALID_ARGUMENT", "BAD_USAGE", `"${malformed}" is no address of a proxy.`, { hint }));
  }
  const tls = tlsCert && tlsKey ? { certFile: resolve(tlsCert), keyFile: resolve(tlsKey) } : undefined;
  return ok({ tls, trustedProxies });
}

function isAddressOrRange(text: string): boolean {
  const [, address = "", bits = "1"] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}
