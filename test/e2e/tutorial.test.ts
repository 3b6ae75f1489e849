import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join, relative } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { packagePath } from "@glowsign/files";
import { unpackArchive } from "@glowsign/package";
import { valueOf } from "@glowsign/testing/services";
import { tempFolder, writeFiles } from "@glowsign/testing/temp-folder";

const BLOCK = /^```(?:sh|\w+ file=(\S+))\n(.*?)^```$/gms;

/** What the page says that the sandbox has also has to pass an author's type check. */
const USES_GLOBALS = `const url = new URL("https://example.org/?a=1");
url.pathname = btoa(new TextDecoder().decode(new TextEncoder().encode(url.hostname)));
console.log([...url.searchParams.keys()], new Map(url.searchParams.entries()));
export {};`;

/** Each `sh` block of the page is run and each block with a `file` is saved, in order. Those marked `manual` never end. */
test("the tutorial works as it is written", async () => {
  const home = tempFolder();
  const bin = join(home, "bin");
  mkdirSync(bin);
  symlinkSync(packagePath("bin", "glowsign.js"), join(bin, "glowsign"));
  const node = dirname(process.env.GLOWSIGN_TEST_NODE ?? process.execPath);
  const env = {
    ...process.env,
    PATH: [bin, node, process.env.PATH].join(delimiter),
    npm_config_update_notifier: "false",
  };
  let cwd = home;
  let printed = "";
  const run = async (script: string) => {
    const { stdout } = await promisify(execFile)("sh", ["-ec", `${script}\npwd`], { cwd, env }).catch(
      (error: unknown) => {
        throw new Error(`${script} failed: ${(error as { stdout: string }).stdout}`, { cause: error });
      },
    );
    printed += stdout;
    cwd = stdout.trimEnd().split("\n").at(-1)!;
  };

  for (const [, file, text] of readFileSync(packagePath("docs", "plugins.md"), "utf8").matchAll(BLOCK)) {
    if (file) writeFiles(cwd, { [file]: text });
    else await run(text!);
  }
  writeFiles(cwd, { "globals.ts": USES_GLOBALS });
  await run(`node "${packagePath("node_modules", "typescript", "bin", "tsc")}"`);

  expect(printed.match(/pass \d+/g)).toEqual(["pass 2", "pass 3"]);
  const { devDependencies } = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
  expect(devDependencies.glowsign).toBe(`file:${relative(cwd, packagePath())}`);
  const files = valueOf(await unpackArchive(readFileSync(join(cwd, "rain-0.1.0.tgz"))));
  expect([...files.keys()].join(" ")).toBe(
    "README.md chart.png config_schema.json index.ts manifest.json package.json settings.generated.ts tsconfig.json",
  );
});
