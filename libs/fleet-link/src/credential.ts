import { Metadata } from "@grpc/grpc-js";

export function credentialMetadata(credential: string): Metadata {
  const metadata = new Metadata();
  metadata.set("authorization", `Bearer ${credential}`);
  return metadata;
}

/** Undefined if there is none, or if it is too short to be safe. */
export function credentialIn(metadata: Metadata): string | undefined {
  return /^Bearer ([\w-]{43,128})$/.exec(String(metadata.get("authorization")[0]))?.[1];
}
