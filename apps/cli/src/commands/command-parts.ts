import { type Command, Option } from "commander";
import { ok, type ResultAsync, type Status } from "@glowsign/status";
import { defaultDataDir } from "../data-folder/data-folder.js";
import { findSign } from "../sign/find-sign.js";
import type { ServerKind, SignClient } from "../sign/sign.client.js";
import { print } from "../terminal/print.js";
import { reportFailure } from "../terminal/report-failure.js";
import { asJson } from "../terminal/text.js";
import { notEmpty } from "./value-parsers.js";

export interface SignOptions {
  readonly dataDir: string;
  readonly json?: boolean;
}

export interface CommandHelp {
  readonly description: string;
  /** Each without the leading `glowsign`, unless it pipes something into that. */
  readonly examples: readonly string[];
}

/** `usage` is the name and the arguments: `show <mode>`. An argument that may be empty is added apart. */
export function addCommand(parent: Command, usage: string, { description, examples }: CommandHelp): Command {
  const lines = examples.map((example) => (example.includes("| glowsign ") ? `  ${example}` : `  glowsign ${example}`));
  const command = parent
    .command(usage)
    .description(description)
    .addHelpText("after", ["", lines.length > 1 ? "Examples:" : "Example:", ...lines].join("\n"));
  for (const argument of command.registeredArguments) if (!argument.variadic) argument.argParser(notEmpty);
  return command;
}

/** A command that talks to a running sign. Its action is given `SignOptions`, to pass to `askSign`. */
export function addSignCommand(parent: Command, usage: string, help: CommandHelp): Command {
  return addCommand(parent, usage, help).addOption(signFolderOption()).option("--json", "print JSON");
}

export function signFolderOption(): Option {
  return dataDirOption("the data folder of a sign on this machine, used unless GLOWSIGN_URL is set");
}

export function dataDirOption(description: string): Option {
  return new Option("--data-dir <folder>", description).argParser(notEmpty).default(defaultDataDir());
}

export function pluginPathOption(description: string): Option {
  return new Option("--plugin-path <folder>", `${description}; may be repeated`).argParser(
    (path: string, earlier: readonly string[] | undefined) => [...(earlier ?? []), notEmpty(path)],
  );
}

/** Ends a command: prints its text if it has any, or reports its failure. */
export async function finish(outcome: ResultAsync<string | undefined, Status>): Promise<void> {
  await outcome
    .andThen((text) => (text === undefined ? ok(undefined) : print(text.endsWith("\n") ? text : `${text}\n`)))
    .match(() => undefined, reportFailure);
}

/** The whole action of most commands: finds the sign, asks it, and prints the answer in words or as JSON. */
export function askSign<T>(
  options: SignOptions,
  ask: (sign: SignClient) => ResultAsync<T, Status>,
  describe: (answer: T) => string,
): Promise<void> {
  return finish(
    findSign(options.dataDir)
      .andThen(ask)
      .map(options.json ? asJson : describe),
  );
}

/** What is on the other end, for the commands that a sign and a hub both have. */
export interface Partner {
  readonly kind: ServerKind;
  /** What comes between `glowsign` and the command. */
  readonly prefix: string;
  readonly addTalker: typeof addSignCommand;
  readonly ask: typeof askSign;
}

export const THE_SIGN: Partner = { kind: "sign", prefix: "", addTalker: addSignCommand, ask: askSign };
