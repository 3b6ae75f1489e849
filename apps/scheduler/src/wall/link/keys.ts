import { scrypt } from "node:crypto";
import { err, ok, type Result, type Status, status } from "@glowsign/status";

const SHORTEST_KEY = 16;
const FEWEST_DIFFERENT_CHARACTERS = 6;
/** Whoever overhears a handshake can try keys against it, so each try is made to cost 16 MB and a tenth of a second. */
const COST = { N: 2 ** 14, r: 8, p: 2 };
/** The same in every version, so that signs of different versions can still tell each other so. */
const SALT = "glowsign wall";
const KEY_BYTES = 32;

export interface Keys {
  /** TLS's pre-shared key. */
  readonly link: Buffer;
  /** Signs the datagrams by which a follower finds its leader. */
  readonly discovery: Buffer;
}

export function checkKey(key: string): Result<string, Status> {
  const hint = "Give every sign of the wall the same key. The leader's Wall page makes one.";
  if (key === "") return err(status("FAILED_PRECONDITION", "WALL_KEY_MISSING", "A wall needs sync.key.", { hint }));
  if (key.length >= SHORTEST_KEY && new Set(key).size >= FEWEST_DIFFERENT_CHARACTERS) return ok(key);
  const message = `sync.key is too easy to guess: it needs ${SHORTEST_KEY} characters, of ${FEWEST_DIFFERENT_CHARACTERS} kinds or more.`;
  return err(status("FAILED_PRECONDITION", "WALL_KEY_WEAK", message, { hint }));
}

export function deriveKeys(key: string): Promise<Keys> {
  return new Promise((resolve, reject) => {
    scrypt(key.normalize(), SALT, 2 * KEY_BYTES, COST, (error, bytes) => {
      if (error) reject(error);
      else resolve({ link: bytes.subarray(0, KEY_BYTES), discovery: bytes.subarray(KEY_BYTES) });
    });
  });
}
