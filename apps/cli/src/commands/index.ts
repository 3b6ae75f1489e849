import type { Command } from "commander";
import { addAccountCommand } from "./account.command.js";
import { addBackupCommands } from "./backup.command.js";
import { addCacheCommand } from "./cache.command.js";
import { addDoctorCommand } from "./doctor.command.js";
import { addFleetCommand } from "./fleet/index.js";
import { addHistoryCommand } from "./history.command.js";
import { addImportCommand } from "./import.command.js";
import { addInfoCommand } from "./info.command.js";
import { addInitCommand } from "./init.command.js";
import { addModesCommand } from "./modes.command.js";
import { addNotifyCommands } from "./notify.command.js";
import { addPluginCommand } from "./plugin/index.js";
import { addServeCommand } from "./serve.command.js";
import { addShowCommands } from "./show.command.js";
import { addSpectrumCommand } from "./spectrum.command.js";
import { addStatusCommand } from "./status.command.js";
import { addTestPatternCommand } from "./test-pattern.command.js";
import { addTimedCommand } from "./timed.command.js";
import { addTokenCommand } from "./token.command.js";
import { addUpCommand } from "./up.command.js";

/** In the order of the help. All are loaded at every start, so a command imports anything heavy inside its action. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  addUpCommand,
  addStatusCommand,
  addModesCommand,
  addShowCommands,
  addTimedCommand,
  addNotifyCommands,
  addSpectrumCommand,
  addTestPatternCommand,
  addHistoryCommand,
  addInfoCommand,
  addPluginCommand,
  addCacheCommand,
  addBackupCommands,
  addImportCommand,
  addDoctorCommand,
  addAccountCommand,
  addTokenCommand,
  addFleetCommand,
  addServeCommand,
  addInitCommand,
];
