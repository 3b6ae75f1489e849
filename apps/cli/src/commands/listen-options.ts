import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_GRPC_PORT, DEFAULT_HOST, DEFAULT_PORT, parsePort, PORT_RULE } from "../launcher/ports.js";
import { notEmpty } from "./value-parsers.js";

export function addListenOptions(command: Command): Command {
  return command
    .option("--host <address>", `where to listen; 0.0.0.0 lets other machines in (default: ${DEFAULT_HOST})`, notEmpty)
    .option("--port <number>", `for the web page and REST (default: the first free one from ${DEFAULT_PORT})`, port)
    .option("--grpc-port <number>", `for gRPC (default: the first free one from ${DEFAULT_GRPC_PORT})`, port);
}

function port(text: string): number {
  const number = parsePort(text);
  if (number === undefined) throw new InvalidArgumentError(PORT_RULE);
  return number;
}
