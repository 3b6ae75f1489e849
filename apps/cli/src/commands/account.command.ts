import { randomInt } from "node:crypto";
import { type Command, Option } from "commander";
import type { AccountReply, AccountsReply } from "@glowsign/api";
import { readSecret } from "../terminal/read-secret.js";
import { oneLine, tableOr } from "../terminal/text.js";
import { addCommand, type Partner, type SignOptions, THE_SIGN } from "./command-parts.js";

/** None that could be taken for another. */
const PASSWORD_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789";

interface PasswordOptions extends SignOptions {
  readonly passwordStdin?: boolean;
  readonly role?: string;
}

export function addAccountCommand(program: Command, { prefix, addTalker, ask } = THE_SIGN): void {
  const account = addCommand(program, "account", {
    description: "Manage who can sign in to the web app",
    examples: [`${prefix}account list`],
  });
  const passwordOption = (): Option =>
    new Option("--password-stdin", "read the password from standard input, instead of making one");

  addTalker(account, "list", { description: "List the accounts", examples: [`${prefix}account list`] }).action(
    (options: SignOptions) => ask(options, (sign) => sign.get<AccountsReply>("/auth/accounts"), describe),
  );

  addTalker(account, "add <name>", {
    description: "Make an account",
    examples: [`${prefix}account add kitchen --role operator`],
  })
    .addOption(roleOption("admin"))
    .addOption(passwordOption())
    .action((name: string, options: PasswordOptions) =>
      setPassword(ask, options, "POST", "/auth/accounts", { name, role: options.role }),
    );

  addTalker(account, "reset-password <name>", {
    description: "Give an account a new password, and sign it out everywhere",
    examples: [`${prefix}account reset-password kitchen`],
  })
    .addOption(passwordOption())
    .action((name: string, options: PasswordOptions) => setPassword(ask, options, "PATCH", pathOf(name), {}));

  addTalker(account, "remove <name>", {
    description: "Remove an account",
    examples: [`${prefix}account remove kitchen`],
  }).action((name: string, options: SignOptions) =>
    ask(
      options,
      (sign) => sign.delete<null>(pathOf(name)),
      () => "Removed.",
    ),
  );
}

export function roleOption(usual: string): Option {
  return new Option("--role <role>", "what it may do").choices(["viewer", "operator", "admin"]).default(usual);
}

async function setPassword(
  ask: Partner["ask"],
  options: PasswordOptions,
  method: "POST" | "PATCH",
  path: string,
  body: object,
): Promise<void> {
  const made = options.passwordStdin ? undefined : makePassword();
  const password = made ?? (await readSecret("password"));
  return ask(
    options,
    (sign) =>
      sign.send<AccountReply>(method, path, { ...body, password }).map((account) => ({ ...account, password: made })),
    ({ name }) => (made ? `The password of ${oneLine(name)} is ${made}` : `The password of ${oneLine(name)} is set.`),
  );
}

function makePassword(): string {
  const group = (): string =>
    Array.from({ length: 4 }, () => PASSWORD_LETTERS[randomInt(PASSWORD_LETTERS.length)]).join("");
  return Array.from({ length: 4 }, group).join("-");
}

function pathOf(name: string): string {
  return `/auth/accounts/${encodeURIComponent(name)}`;
}

function describe({ accounts }: AccountsReply): string {
  const rows = accounts.map(({ name, role }) => [name, role]);
  return tableOr("There are no accounts.", ["Name", "Role"], rows);
}
