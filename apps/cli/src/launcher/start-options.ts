// What a sign or a hub takes from its flags. One that is left out is taken from its variable, as `serve` takes all.
import { delimiter } from "node:path";
import { err, ok, type Result, safeTry, type Status } from "@glowsign/status";
import { badVariable, variable } from "../serve/variables.js";
import { checkPluginPaths } from "./plugin-paths.js";
import { DEFAULT_HOST, parsePort, type Ports } from "./ports.js";

export interface ListenOptions extends Partial<Ports> {
  readonly host?: string;
}

export interface Listening extends Partial<Ports> {
  readonly host: string;
}

export function listeningOf({ host, port, grpcPort }: ListenOptions = {}): Result<Listening, Status> {
  return safeTry(function* () {
    return ok({
      host: host ?? variable("GLOWSIGN_HOST") ?? DEFAULT_HOST,
      port: port ?? (yield* portVariable("GLOWSIGN_PORT")),
      grpcPort: grpcPort ?? (yield* portVariable("GLOWSIGN_GRPC_PORT")),
    });
  });
}

export function pluginPathsOf(given?: readonly string[]): Result<string[], Status> {
  return checkPluginPaths(given ?? variable("GLOWSIGN_PLUGIN_PATH")?.split(delimiter).filter(Boolean) ?? []);
}

function portVariable(name: string): Result<number | undefined, Status> {
  const text = variable(name);
  if (text === undefined) return ok(undefined);
  const port = parsePort(text);
  return port ? ok(port) : err(badVariable(name, "A port is a whole number from 1 to 65535."));
}
