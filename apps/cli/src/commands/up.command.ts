import { type Command, InvalidArgumentError } from "commander";
import { addFrontDoorOptions } from "../launcher/front-door.js";
import { DEFAULT_GRPC_PORT, DEFAULT_HOST, DEFAULT_PORT, parsePort, PORT_RULE } from "../launcher/ports.js";
import { up, type UpOptions } from "../launcher/up.js";
import { addCommand, dataDirOption, finish } from "./command-parts.js";

export function addUpCommand(program: Command): void {
  const command = addCommand(program, "up", {
    description: "Run a sign until it is stopped",
    examples: ["up", "up --demo", "up --host 0.0.0.0 --port 8080 --plugin-path ~/my-plugins"],
  })
    .addOption(dataDirOption("where the sign keeps its settings and files"))
    .option("--host <address>", "where to listen; 0.0.0.0 lets other machines in", notEmpty, DEFAULT_HOST)
    .option("--port <number>", `for the web page and REST (default: the first free one from ${DEFAULT_PORT})`, port)
    .option("--grpc-port <number>", `for gRPC (default: the first free one from ${DEFAULT_GRPC_PORT})`, port)
    .option("--plugin-path <folder>", "a folder of plugin folders, searched first; may be repeated", collect)
    .option("--split", "give each service a process of its own")
    .option("--demo", "play every bundled plugin from made-up data, with no network; your settings are left alone")
    .option("--ignore-cache", "serve nothing that was cached before this start");
  addFrontDoorOptions(command).action((options: UpOptions) => finish(up(options)));
}

function port(text: string): number {
  const number = parsePort(text);
  if (number === undefined) throw new InvalidArgumentError(PORT_RULE);
  return number;
}

/** To Node, an empty host means every address. */
function notEmpty(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It may not be empty.");
  return text;
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, notEmpty(value)];
}
