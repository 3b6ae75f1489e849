import { createHash, randomBytes } from "node:crypto";

export function randomId(): string {
  return randomBytes(8).toString("hex");
}

/** What the hub keeps of a token or a credential. The id is only for finding it: compare the whole hash. */
export function fingerprintOf(secret: string): { readonly id: string; readonly sha256: string } {
  const sha256 = createHash("sha256").update(secret).digest("hex");
  return { id: sha256.slice(0, 16), sha256 };
}
