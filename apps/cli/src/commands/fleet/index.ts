import type { Command } from "commander";
import { addCommand } from "../command-parts.js";
import { addFleetServeCommand } from "./serve.command.js";

const SUBCOMMANDS: readonly ((fleet: Command) => void)[] = [addFleetServeCommand];

export function addFleetCommand(program: Command): void {
  const fleet = addCommand(program, "fleet", { description: "Run many signs from a hub", examples: ["fleet serve"] });
  for (const add of SUBCOMMANDS) add(fleet);
}
