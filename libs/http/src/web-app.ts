import { randomBytes } from "node:crypto";
import { extname } from "node:path";
import type { NestFastifyApplication } from "@nestjs/platform-fastify";
import type { FastifyReply, FastifyRequest } from "fastify";
import { packagePath, readIfPresent } from "@glowsign/files";
import { status } from "@glowsign/status";
import { pagePolicy } from "./content-security-policy.js";
import { Refusal } from "./refusal.js";

const MEDIA_TYPES = new Map([
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".json", "application/json"],
  [".svg", "image/svg+xml"],
  [".woff2", "font/woff2"],
]);

const ASSET_NAME = /^[\w-][\w.-]*$/;

/**
 * Serves one of the pages of apps/web, such as index.html, at every address that a browser opens and that is no route.
 * The files hold nothing of the server's, so they need no sign-in.
 */
export function serveWebApp(app: NestFastifyApplication, page: string): void {
  const server = app.getHttpAdapter().getInstance();
  const open = { config: { withoutSignIn: true } };
  server.get<{ Params: { name: string } }>("/assets/:name", open, (request, reply) =>
    sendAsset(request.params.name, request, reply),
  );
  server.get("/*", open, (request, reply) => {
    const path = request.url.replace(/\?.*/s, "");
    const isForPage = path === "/" || (!path.startsWith("/api/") && request.headers.accept?.includes("text/html"));
    if (isForPage) return sendPage(page, path, reply);
    reply.callNotFound();
    return undefined;
  });
}

async function sendPage(page: string, path: string, reply: FastifyReply): Promise<FastifyReply> {
  const html = (await readBuilt(page))?.toString();
  if (html === undefined) throw missing(page);
  const nonce = randomBytes(16).toString("base64");
  // Relative, so that it also holds behind a proxy that has taken its own part off the path.
  const base = "../".repeat(path.split("/").length - 2) || "./";
  return reply
    .header("content-security-policy", pagePolicy(nonce))
    .type("text/html; charset=utf-8")
    .send(html.replace("<head>", `<head><base href="${base}" /><meta name="style-nonce" nonce="${nonce}" />`));
}

/** An asset's name has the hash of its content, and the build has compressed it. */
async function sendAsset(name: string, { headers }: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
  const type = MEDIA_TYPES.get(extname(name));
  if (type === undefined || !ASSET_NAME.test(name)) throw missing(name);
  const compressed = headers["accept-encoding"]?.includes("gzip") ? await readBuilt("assets", `${name}.gz`) : undefined;
  const bytes = compressed ?? (await readBuilt("assets", name));
  if (!bytes) throw missing(name);
  if (compressed) reply.header("content-encoding", "gzip");
  return reply
    .headers({ "cache-control": "public, max-age=31536000, immutable", vary: "accept-encoding" })
    .type(type)
    .send(bytes);
}

function readBuilt(...parts: readonly string[]): Promise<Buffer | undefined> {
  return readIfPresent(packagePath("dist", "web", ...parts)).unwrapOr(undefined);
}

function missing(name: string): Refusal {
  return new Refusal(status("NOT_FOUND", "UNKNOWN_FILE", `The web app has no file ${name}.`));
}
