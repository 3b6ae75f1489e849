import { durationMs } from "@bufbuild/protobuf/wkt";
import { type Code, ConnectError } from "@connectrpc/connect";
import { BadRequestSchema, ErrorInfoSchema, RetryInfoSchema } from "./generated/google/rpc/error_details_pb.js";

/** Why a call failed. */
export interface Failure {
  readonly code: Code;
  /** Stable, such as `MODE_NOT_ALLOWED`. Undefined if the call did not get as far as Glowsign. */
  readonly reason: string | undefined;
  readonly message: string;
  /** What to do about it. */
  readonly hint: string | undefined;
  /** How long it is until a limit has room again. */
  readonly retryAfterMs: number | undefined;
  /** The request's fields that were refused, by their names in the proto. */
  readonly fields: readonly { readonly field: string; readonly description: string }[];
}

/** Reads the standard details of what a call threw. */
export function failureOf(thrown: unknown): Failure {
  const error = ConnectError.from(thrown);
  const [info] = error.findDetails(ErrorInfoSchema);
  const delay = error.findDetails(RetryInfoSchema)[0]?.retryDelay;
  const violations = error.findDetails(BadRequestSchema).flatMap(({ fieldViolations }) => fieldViolations);
  return {
    code: error.code,
    reason: info?.reason,
    message: error.rawMessage,
    hint: info?.metadata.hint,
    retryAfterMs: delay && durationMs(delay),
    fields: violations.map(({ field, description }) => ({ field, description })),
  };
}
