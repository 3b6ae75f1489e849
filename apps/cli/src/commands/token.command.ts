import type { Command } from "commander";
import type { NewTokenReply, TokensReply } from "@glowsign/api";
import { tableOr } from "../terminal/text.js";
import { roleOption } from "./account.command.js";
import { addCommand, type SignOptions, THE_SIGN } from "./command-parts.js";

export function addTokenCommand(program: Command, { kind, prefix, addTalker, ask } = THE_SIGN): void {
  const token = addCommand(program, "token", {
    description: `Manage the tokens of programs that drive the ${kind}`,
    examples: [`${prefix}token list`],
  });

  addTalker(token, "list", { description: "List the tokens", examples: [`${prefix}token list`] }).action(
    (options: SignOptions) => ask(options, (sign) => sign.get<TokensReply>("/auth/tokens"), describe),
  );

  addTalker(token, "add <name>", {
    description: "Make a token and print it, this once",
    examples: [`${prefix}token add home-assistant`, `${prefix}token add doorbell --modes door camera`],
  })
    .addOption(roleOption("operator"))
    .option("--modes <names...>", "it may put nothing but these on the sign")
    .action((name: string, options: SignOptions & { role: string; modes?: string[] }) =>
      ask(
        options,
        (sign) => sign.post<NewTokenReply>("/auth/tokens", { name, role: options.role, modes: options.modes }),
        ({ token }) => token,
      ),
    );

  addTalker(token, "revoke <name>", {
    description: "Revoke a token at once",
    examples: [`${prefix}token revoke doorbell`],
  }).action((name: string, options: SignOptions) =>
    ask(
      options,
      (sign) => sign.delete<null>(`/auth/tokens/${encodeURIComponent(name)}`),
      () => "Revoked.",
    ),
  );
}

function describe({ tokens }: TokensReply): string {
  const rows = tokens.map(({ name, role, modes, created_by }) => [name, role, modes.join(", ") || "any", created_by]);
  return tableOr("There are no tokens.", ["Name", "Role", "Modes", "Made by"], rows);
}
