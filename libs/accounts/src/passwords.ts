import { randomBytes, scrypt, type ScryptOptions, timingSafeEqual } from "node:crypto";
import { Injectable } from "@nestjs/common";
import { errAsync, fromPromise, type ResultAsync, type Status, status } from "@glowsign/status";

const [SHORTEST, LONGEST] = [8, 256];
/** OWASP's scrypt setting for 16 MB, which a small Pi can spare. */
const COST = { N: 2 ** 14, r: 8, p: 5 };
const KEY_BYTES = 32;
const MOST_WAITING = 8;
/** An unknown name takes as long to refuse as a wrong password. */
const NOBODYS_HASH = format(COST, Buffer.alloc(16), Buffer.alloc(KEY_BYTES));

/** Hashes one password at a time, so that a flood of sign-ins takes neither the memory nor the thread pool. */
@Injectable()
export class Passwords {
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  hash(password: string): ResultAsync<string, Status> {
    if (password.length < SHORTEST || password.length > LONGEST) {
      return errAsync(
        status("INVALID_ARGUMENT", "PASSWORD_UNFIT", `A password needs ${SHORTEST} to ${LONGEST} characters.`),
      );
    }
    const salt = randomBytes(16);
    return this.derive(password, salt, COST).map((key) => format(COST, salt, key));
  }

  matches(password: string, hash = NOBODYS_HASH): ResultAsync<boolean, Status> {
    const [, N, r, p, salt = "", key = ""] = hash.split("$");
    const wanted = Buffer.from(key, "base64url");
    return this.derive(password, Buffer.from(salt, "base64url"), { N: Number(N), r: Number(r), p: Number(p) }).map(
      (derived) => wanted.length === KEY_BYTES && timingSafeEqual(derived, wanted),
    );
  }

  private derive(password: string, salt: Buffer, cost: ScryptOptions): ResultAsync<Buffer, Status> {
    if (this.waiting >= MOST_WAITING) {
      return errAsync(
        status("RESOURCE_EXHAUSTED", "BUSY_SIGNING_IN", "Too many sign-ins are under way.", {
          hint: "Try again in a moment.",
        }),
      );
    }
    this.waiting++;
    // A phone and a laptop can spell the same accent with different code points.
    const run = (): Promise<Buffer> =>
      new Promise((resolve, reject) =>
        scrypt(password.normalize("NFKC"), salt, KEY_BYTES, cost, (error, key) =>
          error ? reject(error) : resolve(key),
        ),
      );
    const derived = this.queue.then(run).finally(() => this.waiting--);
    this.queue = derived.catch(() => undefined);
    return fromPromise(derived, (cause) =>
      status("INTERNAL", "HASH_FAILED", "The password could not be checked.", { cause }),
    );
  }
}

/** Each hash carries its cost, so that the cost can be raised without locking anyone out. */
function format({ N, r, p }: typeof COST, salt: Buffer, key: Buffer): string {
  return ["scrypt", N, r, p, salt.toString("base64url"), key.toString("base64url")].join("$");
}
