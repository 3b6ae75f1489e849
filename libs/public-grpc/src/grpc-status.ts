import { create, type DescMessage, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import { type Any, anyPack, durationFromMs } from "@bufbuild/protobuf/wkt";
import { Metadata, status as GrpcCode, type StatusObject } from "@grpc/grpc-js";
import type { Refusal } from "@glowsign/http";
import { BadRequestSchema, ErrorInfoSchema, RetryInfoSchema, StatusSchema } from "@glowsign/public-proto/shared";
import { explain } from "@glowsign/status";

const DOMAIN = "glowsign";
/** Many clients drop trailers of over 8 KB, and a message can quote whatever a caller or a plugin wrote. */
const MOST_BYTES = { message: 900, hint: 400, field: 80, description: 160 };

/** The one place where a failure becomes a gRPC status, with the standard details. */
export function toGrpcStatus({ failure, retryAfterMs, violations }: Refusal): StatusObject {
  const code = GrpcCode[failure.code];
  const message = shorten(explain(failure), MOST_BYTES.message);
  const facts = failure.hint === undefined ? undefined : { hint: shorten(failure.hint, MOST_BYTES.hint) };
  const fieldViolations = violations.map(({ path, message }) => ({
    field: shorten(path.join("."), MOST_BYTES.field),
    description: shorten(message, MOST_BYTES.description),
  }));
  const details = [
    pack(ErrorInfoSchema, { reason: failure.reason, domain: DOMAIN, metadata: facts }),
    ...(retryAfterMs ? [pack(RetryInfoSchema, { retryDelay: durationFromMs(Math.ceil(retryAfterMs)) })] : []),
    ...(violations.length > 0 ? [pack(BadRequestSchema, { fieldViolations })] : []),
  ];
  const metadata = new Metadata();
  const whole = toBinary(StatusSchema, create(StatusSchema, { code, message, details }));
  metadata.set("grpc-status-details-bin", Buffer.from(whole));
  return { code, details: message, metadata };
}

function pack<Desc extends DescMessage>(schema: Desc, detail: MessageInitShape<Desc>): Any {
  return anyPack(schema, create(schema, detail));
}

/** The round trip through UTF-8 also mends a lone surrogate, which a trailer cannot carry. */
function shorten(text: string, mostBytes: number): string {
  const bytes = Buffer.from(text);
  return bytes.length > mostBytes
    ? `${bytes.toString("utf8", 0, mostBytes).replace(/\uFFFD$/, "")}…`
    : bytes.toString();
}
