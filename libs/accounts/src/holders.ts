import type { Credential, Role } from "@glowsign/proto/access";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import {
  type Entries,
  roleNameOf,
  type RoleName,
  roleOf,
  type StoredAccount,
  type StoredSession,
} from "./register-format.js";

// What accounts and tokens have in common.

const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} ._@+-]{0,63}$/u;
const MOST_HOLDERS = 100;

export function isNamed(name: string): (holder: { readonly name: string }) => boolean {
  const fold = (text: string): string => text.trim().normalize("NFKC").toLowerCase();
  return (holder) => fold(holder.name) === fold(name);
}

/** No two have the same name, so that the history says who did what. */
export function checkNewName(written: string, { accounts, tokens }: Entries): Result<string, Status> {
  const name = written.trim().normalize("NFC");
  const holders = [...accounts, ...tokens];
  if (!NAME.test(name)) {
    return err(
      status("INVALID_ARGUMENT", "NAME_INVALID", "name needs 1 to 64 letters, digits, spaces or any of . _ @ + -"),
    );
  }
  if (holders.some(isNamed(name)))
    return err(status("ALREADY_EXISTS", "NAME_TAKEN", `An account or a token is already called "${name}".`));
  return holders.length < MOST_HOLDERS
    ? ok(name)
    : err(
        status(
          "RESOURCE_EXHAUSTED",
          "TOO_MANY_ACCOUNTS",
          `There are ${MOST_HOLDERS} accounts and tokens already, which is the limit.`,
        ),
      );
}

export function checkRole(role: Role): Result<RoleName, Status> {
  const name = roleNameOf(role);
  return name ? ok(name) : err(status("INVALID_ARGUMENT", "ROLE_INVALID", "role has to be viewer, operator or admin."));
}

export function credentialsIn({ accounts, sessions, tokens }: Entries): Credential[] {
  return [
    ...tokens.map(({ name, role, modes, sha256 }) => ({
      name,
      role: roleOf(role),
      modes,
      tokenSha256: Buffer.from(sha256, "hex"),
      sessionId: "",
    })),
    ...accounts.flatMap((account) =>
      sessions
        .filter((session) => session.account === account.name)
        .map((session) => sessionCredential(session, account)),
    ),
  ];
}

export function sessionCredential({ id, key }: StoredSession, { name, role }: StoredAccount): Credential {
  return { name, role: roleOf(role), modes: [], tokenSha256: Buffer.from(key, "hex"), sessionId: id };
}
