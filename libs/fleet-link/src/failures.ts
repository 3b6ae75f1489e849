import { Metadata, status as GrpcCode, type StatusObject } from "@grpc/grpc-js";
import { type Failure, Refusal } from "@glowsign/fleet-proto";
import { CODES, explain, fromThrowable, isCode, type Status, status } from "@glowsign/status";

const TRAILER = "glowsign-refusal-bin";
const LONGEST_TEXT = 500;

/** Why a call to the hub ended. */
export interface LinkFailure {
  readonly failure: Status;
  readonly retryAfterMs: number;
}

export function toLinkFailure(failure: Status): Failure {
  const { code, reason, hint = "" } = failure;
  return { code, reason, message: cutShort(explain(failure), LONGEST_TEXT), hint: cutShort(hint, LONGEST_TEXT) };
}

export function fromLinkFailure({ code, reason, message, hint }: Failure): Status {
  return {
    code: isCode(code) ? code : "UNKNOWN",
    reason: cutShort(reason, 64),
    message: cutShort(message, LONGEST_TEXT),
    ...(hint && { hint: cutShort(hint, LONGEST_TEXT) }),
  };
}

/** How the hub refuses or ends a call. */
export function toRefusal(refused: Status, retryAfterMs = 0): StatusObject {
  const failure = toLinkFailure(refused);
  const metadata = new Metadata();
  metadata.set(TRAILER, Buffer.from(Refusal.encode({ failure, retryAfterMs: Math.round(retryAfterMs) }).finish()));
  return { code: GrpcCode[refused.code], details: failure.message, metadata };
}

/** What the hub said, or else why it could not be heard. */
export function fromRefusal({ code, details, metadata }: StatusObject): LinkFailure {
  const [sent] = metadata.get(TRAILER);
  const decode = fromThrowable((bytes: Buffer) => Refusal.decode(bytes));
  const refusal = Buffer.isBuffer(sent) ? decode(sent).unwrapOr(undefined) : undefined;
  if (refusal?.failure) return { failure: fromLinkFailure(refusal.failure), retryAfterMs: refusal.retryAfterMs };
  const failure = status(CODES.at(code) ?? "UNKNOWN", "HUB_UNREACHABLE", "The hub is not answering.", {
    cause: details,
    hint: "Check fleet.url, which is the hub's gRPC address. The sign plays on, and keeps trying.",
  });
  return { failure, retryAfterMs: 0 };
}

/** The round trip through UTF-8 mends a pair of surrogates that the cut has split. */
export function cutShort(text: string, longest: number): string {
  return text.length > longest ? Buffer.from(`${text.slice(0, longest - 1)}…`).toString() : text;
}
