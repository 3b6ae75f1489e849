// The cookie is an expiry, signed with the key of the session or the hash of the token that it was given for. So the
// gateway can check it alone, and it outlives a restart, holds no secret of the store's, and dies with its credential.
import { createHmac } from "node:crypto";
import type { FastifyRequest } from "fastify";
import type { Credential } from "@glowsign/proto/access";
import { isSameSecret } from "./credentials.service.js";

const LIFETIME_SECONDS = 30 * 24 * 60 * 60;
const VALUE = /^v1\.(\d{1,15})\.[\w-]+$/;

/** A `Set-Cookie` header. */
export function sessionCookie(
  request: FastifyRequest,
  path: string,
  credential: Credential,
  nowEpochMs: number,
): string {
  return cookie(request, path, signedValue(credential, nowEpochMs + LIFETIME_SECONDS * 1000), LIFETIME_SECONDS);
}

export function endedSessionCookie(request: FastifyRequest, path: string): string {
  return cookie(request, path, "", 0);
}

/** A test for the credential that the request's cookie was given for, if it has a cookie that is still good. */
export function sessionOf(
  request: FastifyRequest,
  nowEpochMs: number,
): ((credential: Credential) => boolean) | undefined {
  const prefix = `${cookieName(request)}=`;
  const value = request.headers.cookie
    ?.split(/;\s*/)
    .find((pair) => pair.startsWith(prefix))
    ?.slice(prefix.length);
  const expiresEpochMs = Number(VALUE.exec(value ?? "")?.[1] ?? 0);
  if (value === undefined || expiresEpochMs <= nowEpochMs) return undefined;
  return (credential) => isSameSecret(Buffer.from(value), Buffer.from(signedValue(credential, expiresEpochMs)));
}

function signedValue({ tokenSha256 }: Credential, expiresEpochMs: number): string {
  const claim = `v1.${Math.round(expiresEpochMs)}`;
  return `${claim}.${createHmac("sha256", tokenSha256).update(claim).digest("base64url")}`;
}

function cookie(request: FastifyRequest, path: string, value: string, maxAgeSeconds: number): string {
  // Behind a proxy that is not trusted, only the browser's own word tells that it uses TLS.
  const secure = request.protocol === "https" || request.headers.origin?.startsWith("https:") ? "; Secure" : "";
  return `${cookieName(request)}=${value}; Path=${forwardedPrefix(request)}${path}; Max-Age=${maxAgeSeconds}; HttpOnly; SameSite=Strict${secure}`;
}

/** The path under which a proxy serves us. Anyone may claim one, since it only moves their own cookie. */
function forwardedPrefix({ headers }: FastifyRequest): string {
  return /^((?:\/[\w.~%-]+)+)\/?$/.exec(String(headers["x-forwarded-prefix"]))?.[1] ?? "";
}

/** Browsers share a host's cookies among its ports, so each sign's is named for the port that the browser sees. */
function cookieName({ headers }: FastifyRequest): string {
  const port = /:(\d+)$/.exec(headers.host ?? "")?.[1];
  return port === undefined ? "glowsign" : `glowsign_${port}`;
}
