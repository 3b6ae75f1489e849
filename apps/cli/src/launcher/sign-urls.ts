import { networkInterfaces } from "node:os";
import { EVERY_ADDRESS, findWebApp, hostAndPort } from "@glowsign/network";
import type { Environment } from "@glowsign/service";

type Listener = Pick<Environment, "host" | "port" | "isBridged" | "tls">;

export function readyLine({ host, port, tls }: Listener): string {
  return `Ready: ${tls ? "https" : "http"}://${hostAndPort(host, port)}\n`;
}

/** For commands on this machine, which do without TLS. */
export function localUrl({ host, port }: Listener): string {
  return `http://${hostAndPort(EVERY_ADDRESS.includes(host) ? "127.0.0.1" : host, port)}`;
}

/** What a hub's signs need as `fleet.url`. Its host is a guess, but a port that has moved is told nowhere else. */
export function joinLine(listener: Listener & Pick<Environment, "grpcPort">, variables = process.env): string {
  const { hostname } = new URL(webAppUrl(listener, variables));
  return `Signs join at: ${listener.tls ? "grpcs" : "grpc"}://${hostname}:${listener.grpcPort}\n`;
}

/** The token is in the fragment, which browsers send to no server and so to no log. */
export function signInLines(listener: Listener, token: string, variables = process.env): string {
  const linkTo = (url: string): string => `${url}/#token=${encodeURIComponent(token)}\n`;
  const first = `Sign in: ${linkTo(webAppUrl(listener, variables))}`;
  // A container knows its machine only by a name, and a laptop may not answer to that.
  const isGuess = listener.isBridged && !variables.GLOWSIGN_PUBLIC_URL;
  return isGuess ? `${first}Or, on this machine: ${linkTo(`http://localhost:${listener.port}`)}` : first;
}

function webAppUrl(listener: Listener, variables: NodeJS.ProcessEnv): string {
  const outer = Object.values(networkInterfaces())
    .flatMap((each) => each ?? [])
    .filter(({ family, internal }) => family === "IPv4" && !internal)
    .map(({ address }) => address);
  return findWebApp(listener, outer, variables)?.url ?? localUrl(listener);
}
