import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { expect, it } from "vitest";
import { packagePath } from "@glowsign/files";
import { COMMANDS } from "./commands/index.js";

/** The modules in a built file and in all that it imports at once. The bundler names each module in a comment. */
function modulesLoadedBy(...entries: string[]): string[] {
  const files = new Set(entries.map((entry) => packagePath("dist", entry)));
  const modules = new Set<string>();
  for (const file of files) {
    const code = readFileSync(file, "utf8");
    for (const [, path] of code.matchAll(/^import (?:.* from )?"(\..+)";$/gm)) files.add(join(dirname(file), path!));
    for (const [, path] of code.matchAll(/^\/\/.* (\S+\.[cm]?[jt]s)$/gm)) modules.add(path!);
  }
  return [...modules];
}

it("starts a command without the services' libraries, and the display without the gateway's", () => {
  const heavyIn = (...entries: string[]) =>
    ["@nestjs", "@grpc", "zod", "fastify"].filter((name) =>
      modulesLoadedBy(...entries).some((path) => path.includes(`node_modules/${name}/`)),
    );
  expect(heavyIn("cli.js")).toEqual([]);
  expect(heavyIn("services.js", "chunks/display.js")).toEqual(["@nestjs", "@grpc"]);
});

it("starts the gateway without the public protos", () => {
  const hasProtos = (entry: string) => modulesLoadedBy(entry).some((path) => path.endsWith("_pb.js"));
  expect([hasProtos("chunks/gateway.js"), hasProtos("chunks/grpc-server.js")]).toEqual([false, true]);
});

it("gives every command an example in its help", () => {
  const program = new Command("glowsign");
  for (const addTo of COMMANDS) addTo(program);
  const below = (parent: Command): Command[] => parent.commands.flatMap((command) => [command, ...below(command)]);
  for (const command of below(program)) {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`Examples?:\n +(.* \\| )?glowsign .*${command.name()}`));
  }
});
