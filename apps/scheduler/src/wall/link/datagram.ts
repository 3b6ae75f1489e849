import { createHmac, timingSafeEqual } from "node:crypto";

// "GSW", the kind, an 8-byte tag, a 4-byte counter, the body, and 16 bytes of HMAC-SHA-256 over all before them.
const MAGIC = Buffer.from("GSW");
const TAG_AT = 4;
const COUNTER_AT = 12;
const BODY_AT = 16;
const SEAL_BYTES = 16;
const MOST_BYTES = 256;

export const TAG_BYTES = COUNTER_AT - TAG_AT;

export enum Kind {
  /** Is there a leader? The tag is random, and the key is the wall's. */
  Seek = 1,
  /** Yes. It has the tag of the Seek. */
  Offer = 2,
  /** The tag and the key are those of a session. The counter only rises. */
  Ping = 3,
  /** It has the counter of the Ping. */
  Pong = 4,
}

const KINDS = new Map<number, Kind>([Kind.Seek, Kind.Offer, Kind.Ping, Kind.Pong].map((kind) => [kind, kind]));

export interface Datagram {
  readonly kind: Kind;
  /** In hex. */
  readonly tag: string;
  readonly counter: number;
  readonly body: Uint8Array;
}

export function seal(
  { kind, tag, counter = 0, body }: Partial<Datagram> & Pick<Datagram, "kind" | "tag">,
  key: Buffer,
): Buffer {
  const header = Buffer.alloc(BODY_AT);
  MAGIC.copy(header);
  header.writeUInt8(kind, MAGIC.length);
  header.write(tag, TAG_AT, "hex");
  header.writeUInt32BE(counter, COUNTER_AT);
  const content = body ? Buffer.concat([header, body]) : header;
  return Buffer.concat([content, sealOf(content, key)]);
}

/** Undefined unless `keyFor` expects such a datagram, and it was sealed with that key. */
export function unseal(bytes: Buffer, keyFor: (kind: Kind, tag: string) => Buffer | undefined): Datagram | undefined {
  const sealAt = bytes.length - SEAL_BYTES;
  if (sealAt < BODY_AT || bytes.length > MOST_BYTES || MAGIC.compare(bytes, 0, MAGIC.length) !== 0) return undefined;
  const [kind, tag] = [KINDS.get(bytes.readUInt8(MAGIC.length)), bytes.toString("hex", TAG_AT, COUNTER_AT)];
  if (!kind) return undefined;
  const key = keyFor(kind, tag);
  if (!key || !timingSafeEqual(sealOf(bytes.subarray(0, sealAt), key), bytes.subarray(sealAt))) return undefined;
  return { kind, tag, counter: bytes.readUInt32BE(COUNTER_AT), body: bytes.subarray(BODY_AT, sealAt) };
}

function sealOf(content: Buffer, key: Buffer): Buffer {
  return createHmac("sha256", key).update(content).digest().subarray(0, SEAL_BYTES);
}
