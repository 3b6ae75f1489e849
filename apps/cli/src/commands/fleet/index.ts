import type { Command } from "commander";
import { addAccountCommand } from "../account.command.js";
import { addCommand } from "../command-parts.js";
import { addTokenCommand } from "../token.command.js";
import { addBackupCommands } from "./backup.commands.js";
import { addConfigCommands } from "./config.commands.js";
import { addEnrolCommands } from "./enrol.commands.js";
import { addGroupCommands } from "./group.commands.js";
import { THE_HUB } from "./hub-parts.js";
import { addOrderCommands } from "./order.commands.js";
import { addRecordCommands } from "./record.commands.js";
import { addRevisionCommands } from "./revision.commands.js";
import { addRolloutCommands } from "./rollout.commands.js";
import { addFleetServeCommand } from "./serve.command.js";
import { addSignCommands } from "./sign.commands.js";
import { addStatusCommand } from "./status.command.js";

/** In the order of the help. */
const SUBCOMMANDS: readonly ((fleet: Command) => void)[] = [
  addFleetServeCommand,
  addStatusCommand,
  addEnrolCommands,
  addSignCommands,
  addGroupCommands,
  addConfigCommands,
  addRevisionCommands,
  addRolloutCommands,
  addOrderCommands,
  addRecordCommands,
  addBackupCommands,
  (fleet) => addAccountCommand(fleet, THE_HUB),
  (fleet) => addTokenCommand(fleet, THE_HUB),
];

export function addFleetCommand(program: Command): void {
  const fleet = addCommand(program, "fleet", {
    description: "Run many signs from a hub",
    examples: ["fleet serve", "fleet enrol shops", "fleet notify 'Closing soon' --group shops"],
  });
  for (const add of SUBCOMMANDS) add(fleet);
}
