import { randomBytes } from "node:crypto";
import {
  type Account,
  AccountServiceService,
  type CreateAccountRequest,
  type CreateAccountResponse,
  type DeleteAccountRequest,
  type DeleteAccountResponse,
  type GetClaimCodeResponse,
  type ListAccountsResponse,
  type SignInRequest,
  type SignInResponse,
  type SignOutRequest,
  type SignOutResponse,
  type UpdateAccountRequest,
  type UpdateAccountResponse,
} from "@glowsign/proto/access";
import { type Reply, RpcController } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import {
  didYouMean,
  err,
  ok,
  okAsync,
  type Result,
  type ResultAsync,
  safeTry,
  type Status,
  status,
} from "@glowsign/status";
import { ClaimCode } from "./claim-code.js";
import { checkNewName, checkRole, isNamed, sessionCredential } from "./holders.js";
import { Passwords } from "./passwords.js";
import { type Entries, roleOf, type StoredAccount } from "./register-format.js";
import { Register } from "./register.js";

/** For each account. The oldest goes, which is also how one that was never signed out of leaves the file. */
const MOST_SESSIONS = 20;

@RpcController(AccountServiceService)
export class AccountsController {
  constructor(
    private readonly register: Register,
    private readonly passwords: Passwords,
    private readonly claimCode: ClaimCode,
    private readonly clock: Clock,
  ) {}

  signIn({ name, password }: SignInRequest): Reply<SignInResponse> {
    return this.prove(name, password).andThen((account) => {
      const session = {
        id: randomBytes(8).toString("hex"),
        account: account.name,
        key: randomBytes(32).toString("hex"),
      };
      return this.register
        .change((entries) => {
          if (!stillHasPassword(account, entries)) return err(wrongPassword());
          const dropped = entries.sessions
            .filter((other) => other.account === account.name)
            .slice(0, 1 - MOST_SESSIONS);
          return ok({
            ...entries,
            sessions: [...entries.sessions.filter((other) => !dropped.includes(other)), session],
          });
        })
        .map(() => ({ session: sessionCredential(session, account) }));
    });
  }

  signOut({ sessionId }: SignOutRequest): Reply<SignOutResponse> {
    return this.register
      .change((entries) => ok({ ...entries, sessions: entries.sessions.filter(({ id }) => id !== sessionId) }))
      .map(() => ({}));
  }

  listAccounts(): Reply<ListAccountsResponse> {
    return ok({ accounts: this.register.entries.accounts.map(toAccount) });
  }

  createAccount({ name, password, role, claimCode }: CreateAccountRequest): Reply<CreateAccountResponse> {
    const { register, passwords, clock, claimCode: code } = this;
    const checkProof = (): Result<void, Status> => (claimCode === undefined ? ok() : code.check(claimCode));
    return safeTry(async function* () {
      yield* checkProof();
      const account = {
        name: yield* checkNewName(name, register.entries),
        role: yield* checkRole(role),
        passwordHash: yield* passwords.hash(password),
        createdEpochMs: clock.epochMs(),
      };
      // Hashing takes a while, in which someone else may have come first.
      yield* register.change((entries) =>
        checkProof()
          .andThen(() => checkNewName(name, entries))
          .map(() => ({ ...entries, accounts: [...entries.accounts, account] })),
      );
      return ok({ account: toAccount(account) });
    });
  }

  updateAccount({
    name,
    role,
    password,
    currentPassword,
    sessionId,
  }: UpdateAccountRequest): Reply<UpdateAccountResponse> {
    const { register, passwords } = this;
    const proof = currentPassword === undefined ? okAsync(undefined) : this.prove(name, currentPassword);
    return safeTry(async function* () {
      const proved: StoredAccount | undefined = yield* proof;
      const changes = {
        ...(role !== undefined && { role: yield* checkRole(role) }),
        ...(password !== undefined && { passwordHash: yield* passwords.hash(password) }),
      };
      const entries = yield* register.change((entries) =>
        find(name, entries)
          .andThrough(() => (!proved || stillHasPassword(proved, entries) ? ok() : err(wrongPassword())))
          .map((account) => ({
            ...entries,
            accounts: entries.accounts.map((other) => (other === account ? { ...account, ...changes } : other)),
            sessions: entries.sessions.filter(
              (session) => password === undefined || session.account !== account.name || session.id === sessionId,
            ),
          }))
          .andThen((next) => keepingAnAdmin(entries, next)),
      );
      return ok({ account: toAccount(yield* find(name, entries)) });
    });
  }

  deleteAccount({ name }: DeleteAccountRequest): Reply<DeleteAccountResponse> {
    const without = (entries: Entries, account: StoredAccount): Entries => ({
      ...entries,
      accounts: entries.accounts.filter((other) => other !== account),
      sessions: entries.sessions.filter((session) => session.account !== account.name),
    });
    return this.register
      .change((entries) => find(name, entries).andThen((account) => keepingAnAdmin(entries, without(entries, account))))
      .map(() => ({}));
  }

  getClaimCode(): Reply<GetClaimCodeResponse> {
    return this.claimCode.current();
  }

  private prove(name: string, password: string): ResultAsync<StoredAccount, Status> {
    const account = this.register.entries.accounts.find(isNamed(name));
    return this.passwords
      .matches(password, account?.passwordHash)
      .andThen((matches) => (account && matches ? ok(account) : err(wrongPassword())));
  }
}

function find(name: string, { accounts }: Entries): Result<StoredAccount, Status> {
  const account = accounts.find(isNamed(name));
  const hint = didYouMean(
    name,
    accounts.map(({ name }) => name),
  );
  return account
    ? ok(account)
    : err(status("NOT_FOUND", "ACCOUNT_UNKNOWN", `There is no account called "${name}".`, { hint }));
}

/** A password can have been changed while it was being checked. */
function stillHasPassword(proved: StoredAccount, { accounts }: Entries): boolean {
  return accounts.some(({ passwordHash }) => passwordHash === proved.passwordHash);
}

function keepingAnAdmin(before: Entries, after: Entries): Result<Entries, Status> {
  const hasAdmin = ({ accounts }: Entries): boolean => accounts.some(({ role }) => role === "admin");
  return hasAdmin(after) || !hasAdmin(before)
    ? ok(after)
    : err(
        status("FAILED_PRECONDITION", "LAST_ADMIN", "That is the only admin's account.", {
          hint: "Make someone else an admin first.",
        }),
      );
}

function wrongPassword(): Status {
  return status("UNAUTHENTICATED", "WRONG_PASSWORD", "The name or the password is wrong.", {
    hint: "To get a new password, run `glowsign account reset-password NAME` on the sign. On a hub it is `glowsign fleet account`.",
  });
}

function toAccount({ name, role, createdEpochMs }: StoredAccount): Account {
  return { name, role: roleOf(role), createdEpochMs };
}
