import type { Command } from "commander";
import { addFrontDoorOptions } from "../launcher/front-door.js";
import { up, type UpOptions } from "../launcher/up.js";
import { addCommand, dataDirOption, finish, pluginPathOption } from "./command-parts.js";
import { addListenOptions } from "./listen-options.js";

export function addUpCommand(program: Command): void {
  const command = addCommand(program, "up", {
    description: "Run a sign until it is stopped",
    examples: ["up", "up --demo", "up --host 0.0.0.0 --port 8080 --plugin-path ~/my-plugins"],
  }).addOption(dataDirOption("where the sign keeps its settings and files"));
  addListenOptions(command)
    .addOption(pluginPathOption("a folder of plugin folders, searched first"))
    .option("--split", "give each service a process of its own")
    .option("--demo", "play every bundled plugin from made-up data, with no network; your settings are left alone")
    .option("--ignore-cache", "serve nothing that was cached before this start");
  addFrontDoorOptions(command).action((options: UpOptions) => finish(up(options)));
}
