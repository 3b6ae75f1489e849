import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import * as z from "zod";
import { packagePath } from "@glowsign/files";
import { listenFailure } from "@glowsign/network";
import { err, fromPromise, type ResultAsync, type Status } from "@glowsign/status";
import { streamPreview } from "./preview-stream.js";
import type { Previewer } from "./previewer.js";

const HOST = "127.0.0.1";
const FIRST_PORT = 5100;
const LAST_PORT = 5149;
const MOST_BODY_BYTES = 1024 * 1024;

const FILES = new Map([
  ["/", ["plugin-preview/index.html", "text/html; charset=utf-8"]],
  ["/main.js", ["plugin-preview/main.js", "text/javascript; charset=utf-8"]],
  ["/style.css", ["plugin-preview/style.css", "text/css; charset=utf-8"]],
  ["/icon.svg", ["plugin-preview/icon.svg", "image/svg+xml"]],
]);

const HEADERS = new Map([
  [
    "content-security-policy",
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
      "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  ],
  ["cross-origin-resource-policy", "same-origin"],
  ["x-content-type-options", "nosniff"],
  ["cache-control", "no-store"],
]);

const inputsSchema = z.object({ config: z.string(), now: z.string().trim() });

/** The preview's page, for a browser on this machine. */
export class PreviewServer {
  private readonly server = createServer((request, response) => {
    this.answer(request, response.setHeaders(HEADERS)).catch(() => response.destroy());
  });

  constructor(private readonly previewer: Previewer) {}

  /** Gives its address. A port that was asked for has to be free. */
  listen(asked: number | undefined, port = asked ?? FIRST_PORT): ResultAsync<string, Status> {
    return fromPromise(once(this.server.listen(port, HOST), "listening"), (cause) => listenFailure(HOST, port, cause))
      .map(() => `http://${HOST}:${(this.server.address() as AddressInfo).port}`)
      .orElse((failure) =>
        asked === undefined && failure.reason === "PORT_TAKEN" && port < LAST_PORT
          ? this.listen(undefined, port + 1)
          : err(failure),
      );
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, url = "" } = request;
    const [file, type] = FILES.get(url.replace(/\?.*/, "")) ?? [];
    if (!isFromOwnPage(request)) refuse(response, 403, "The preview answers only its own page, on this machine.");
    else if (method === "POST" && url === "/inputs") await this.takeInputs(request, response);
    else if (method === "GET" && url === "/events") streamPreview(this.previewer, response);
    else if (method !== "GET" || !file) refuse(response, 404, "There is nothing here.");
    else response.writeHead(200, { "content-type": type }).end(await readFile(packagePath("dist", file)));
  }

  private async takeInputs(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!(Number(request.headers["content-length"]) <= MOST_BODY_BYTES)) {
      refuse(response, 413, "The settings are over the limit of 1 MB.");
      return;
    }
    const inputs = inputsSchema.safeParse(await json(request).catch(() => undefined));
    if (!inputs.success) {
      refuse(response, 400, 'The body has to be JSON, with the texts "config" and "now".');
      return;
    }
    this.previewer.reload(inputs.data);
    response.writeHead(204).end();
  }
}

/**
 * The settings can hold secrets and can open addresses to the plugin, so no other site may read or set them. The Host
 * stops one that points its own name at this machine, and the origin one that simply calls.
 */
function isFromOwnPage({ method, url, headers }: IncomingMessage): boolean {
  const { host = "", origin, "sec-fetch-site": site = "none" } = headers;
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host)) return false;
  if (method !== "GET" || origin !== undefined) return origin === `http://${host}`;
  return url === "/" || site === "same-origin" || site === "none";
}

function refuse(response: ServerResponse, statusCode: number, message: string): void {
  response.writeHead(statusCode, { "content-type": "text/plain; charset=utf-8" }).end(message);
}
