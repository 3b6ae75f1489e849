import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { packagePath } from "@glowsign/files";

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
