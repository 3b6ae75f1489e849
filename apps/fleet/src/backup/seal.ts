// A backup is a line that names it, a salt, a nonce, its content under AES-256-GCM, and the tag.
import { createCipheriv, createDecipheriv, randomBytes, scrypt } from "node:crypto";
import { err, fromThrowable, type Result, type Status, status } from "@glowsign/status";

const HEADING = Buffer.from("glowsign hub backup 1\n");
const [SALT_BYTES, NONCE_BYTES, TAG_BYTES] = [16, 12, 16];
const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 2 ** 20 };

export async function seal(content: Buffer, passphrase: string): Promise<Buffer> {
  const [salt, nonce] = [randomBytes(SALT_BYTES), randomBytes(NONCE_BYTES)];
  const cipher = createCipheriv("aes-256-gcm", await keyFrom(passphrase, salt), nonce);
  return Buffer.concat([HEADING, salt, nonce, cipher.update(content), cipher.final(), cipher.getAuthTag()]);
}

export async function unseal(file: Buffer, passphrase: string): Promise<Result<Buffer, Status>> {
  const nonceAt = HEADING.length + SALT_BYTES;
  const contentAt = nonceAt + NONCE_BYTES;
  if (!file.subarray(0, HEADING.length).equals(HEADING) || file.length < contentAt + TAG_BYTES) {
    const message = "That is not a backup of a hub, or is one from a newer release of Glowsign.";
    return err(status("INVALID_ARGUMENT", "NOT_A_BACKUP", message));
  }
  const key = await keyFrom(passphrase, file.subarray(HEADING.length, nonceAt));
  const decipher = createDecipheriv("aes-256-gcm", key, file.subarray(nonceAt, contentAt));
  decipher.setAuthTag(file.subarray(-TAG_BYTES));
  return fromThrowable(
    () => Buffer.concat([decipher.update(file.subarray(contentAt, -TAG_BYTES)), decipher.final()]),
    () =>
      status("INVALID_ARGUMENT", "WRONG_PASSPHRASE", "The passphrase is wrong, or the backup is damaged.", {
        hint: "Nothing was changed.",
      }),
  )();
}

function keyFrom(passphrase: string, salt: Buffer): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(passphrase.normalize("NFKC"), salt, 32, COST, (error, key) => (error ? reject(error) : resolve(key))),
  );
}
