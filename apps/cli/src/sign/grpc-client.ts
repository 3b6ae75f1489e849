import { connectToSign, failureOf, type SignClient as GrpcClient } from "glowsign/client";
import type { GrpcStatusReply } from "@glowsign/api";
import { CODES, okAsync, type ResultAsync, type Status, status } from "@glowsign/status";
import { type SignClient, UNREACHABLE } from "./sign.client.js";

export interface GrpcLine {
  readonly client: GrpcClient;
  /** For what one of its calls throws. */
  readonly toStatus: (thrown: unknown) => Status;
}

/** The same sign's gRPC API: at `givenUrl`, or else on the same host, at the port that the sign names. */
export function grpcLineTo(sign: SignClient, givenUrl?: string): ResultAsync<GrpcLine, Status> {
  const ownUrl = ({ port, tls }: GrpcStatusReply): string =>
    `${tls ? "grpcs" : "grpc"}://${new URL(sign.url).hostname}:${port}`;
  // No certificate names the address by which a sign's own machine calls it, and REST does without TLS there.
  const tls = sign.manner.isLocal && givenUrl === undefined ? { rejectUnauthorized: false } : undefined;
  const found = givenUrl === undefined ? sign.get<GrpcStatusReply>("/grpc/status").map(ownUrl) : okAsync(givenUrl);
  return found.map((url) => ({
    client: connectToSign({ url, token: sign.token, tls }),
    toStatus: (thrown) => statusOf(thrown, url),
  }));
}

function statusOf(thrown: unknown, url: string): Status {
  const { code, reason, message, hint } = failureOf(thrown);
  if (reason !== undefined) return status(CODES[code], reason, message, { hint });
  return status("UNAVAILABLE", UNREACHABLE.sign, `The sign's gRPC API at ${url} does not answer.`, {
    cause: message,
    hint: "Check that this port is open to you, or name another with --grpc-url.",
  });
}
