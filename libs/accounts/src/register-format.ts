import * as z from "zod";
import { Role } from "@glowsign/proto/access";

export const FORMAT_VERSION = 1;

const ROLES = { viewer: Role.VIEWER, operator: Role.OPERATOR, admin: Role.ADMIN };
const roleName = z.enum(["viewer", "operator", "admin"]);

const account = z.object({ name: z.string(), role: roleName, passwordHash: z.string(), createdEpochMs: z.number() });
const session = z.object({ id: z.string(), account: z.string(), key: z.hex().length(64) });
const token = z.object({
  name: z.string(),
  role: roleName,
  modes: z.array(z.string()),
  sha256: z.hex().length(64),
  createdEpochMs: z.number(),
  createdBy: z.string(),
});

/** store/accounts.json. */
export const entriesSchema = z.object({
  version: z.literal(FORMAT_VERSION),
  accounts: z.array(account),
  /** Oldest first. */
  sessions: z.array(session),
  tokens: z.array(token),
});

export type Entries = z.output<typeof entriesSchema>;
export type StoredAccount = z.output<typeof account>;
export type StoredSession = z.output<typeof session>;
export type StoredToken = z.output<typeof token>;
export type RoleName = z.output<typeof roleName>;

export const NO_ENTRIES: Entries = { version: FORMAT_VERSION, accounts: [], sessions: [], tokens: [] };

export function roleOf(name: RoleName): Role {
  return ROLES[name];
}

export function roleNameOf(role: Role): RoleName | undefined {
  return roleName.options.find((name) => ROLES[name] === role);
}
