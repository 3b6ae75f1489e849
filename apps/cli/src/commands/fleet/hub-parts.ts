import { type Command, Option } from "commander";
import type { ResultAsync, Status } from "@glowsign/status";
import { defaultHubDataDir } from "../../data-folder/data-folder.js";
import { findHub } from "../../sign/find-sign.js";
import type { SignClient } from "../../sign/sign.client.js";
import { EXIT_CODES } from "../../terminal/report-failure.js";
import { asJson } from "../../terminal/text.js";
import {
  addCommand,
  type CommandHelp,
  dataDirOption,
  finish,
  type Partner,
  type SignOptions,
} from "../command-parts.js";

export type HubCommandOptions = SignOptions;

/** A command that talks to a running hub. Its action is given `HubCommandOptions`, to pass to `askHub`. */
export function addHubCommand(parent: Command, usage: string, help: CommandHelp): Command {
  const folder = dataDirOption("the data folder of a hub on this machine, used unless GLOWSIGN_URL is set");
  return addCommand(parent, usage, help).addOption(folder.default(defaultHubDataDir())).option("--json", "print JSON");
}

/** As `askSign`. An answer that `isSuccess` turns down is still printed, and the command exits with 1. */
export function askHub<T>(
  options: HubCommandOptions,
  ask: (hub: SignClient) => ResultAsync<T, Status>,
  describe: (answer: T) => string,
  isSuccess: (answer: T) => boolean = () => true,
): Promise<void> {
  return finish(
    findHub(options.dataDir)
      .andThen(ask)
      .andTee((answer) => {
        if (!isSuccess(answer)) process.exitCode = EXIT_CODES.failure;
      })
      .map(options.json ? asJson : describe),
  );
}

export const THE_HUB: Partner = { kind: "hub", prefix: "fleet ", addTalker: addHubCommand, ask: askHub };

export function addScopeOptions(command: Command): Command {
  return command
    .addOption(new Option("--group <name>", "for a group").conflicts("sign"))
    .option("--sign <sign>", "for one sign, by its name or id");
}
