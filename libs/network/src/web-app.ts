import { hostAndPort } from "./listening.js";
import { outerMachineName } from "./machine-name.js";

export const EVERY_ADDRESS = ["0.0.0.0", "::"];
const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

/**
 * Where people can open the web app. A container's own addresses are of no use to them, so it is told: the whole URL
 * in GLOWSIGN_PUBLIC_URL, or in GLOWSIGN_HOSTNAME_FILE a file with the name of its machine.
 */
export function findWebApp(
  { host, port, tls }: { readonly host: string; readonly port: number; readonly tls?: object },
  addresses: readonly string[],
  { GLOWSIGN_PUBLIC_URL = "", GLOWSIGN_HOSTNAME_FILE } = process.env,
): { url: string; localOnly: boolean } | undefined {
  const machine = outerMachineName(GLOWSIGN_HOSTNAME_FILE);
  const listening = EVERY_ADDRESS.includes(host) ? addresses[0] : host;
  const name = machine ? `${machine}.local` : listening;
  const url =
    toUrl(GLOWSIGN_PUBLIC_URL.trim()) ?? toUrl(name ? `${tls ? "https" : "http"}://${hostAndPort(name, port)}` : "");
  // Only the origin and the path: a sign-in link has its token after them.
  return url && { url: `${url.origin}${url.pathname}`.replace(/\/$/, ""), localOnly: LOOPBACK.test(url.hostname) };
}

function toUrl(written: string): URL | undefined {
  const whole = /^https?:\/\//i.test(written) ? written : `http://${written}`;
  return URL.canParse(whole) ? new URL(whole) : undefined;
}
