// Writes everything that is generated and committed: the protobuf code, then each script in scripts/generators.
// With --check it fails if that changed anything.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";

const GENERATORS = "scripts/generators";

function hashesOfFiles() {
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    encoding: "utf8",
  });
  const files = listed.split("\0").filter((file) => existsSync(file) && file !== "node_modules");
  return new Map(files.map((file) => [file, createHash("sha256").update(readFileSync(file)).digest("hex")]));
}

const before = process.argv.includes("--check") ? hashesOfFiles() : undefined;

for (const template of ["buf.gen.yaml", "buf.gen.public.yaml"]) {
  execFileSync("buf", ["generate", "--template", template], { stdio: "inherit" });
}
for (const name of readdirSync(GENERATORS).filter((name) => name.endsWith(".generator.ts"))) {
  execFileSync("tsx", [`${GENERATORS}/${name}`], { stdio: "inherit" });
}

if (before) {
  const after = hashesOfFiles();
  const stale = [...new Set([...before.keys(), ...after.keys()])].filter(
    (file) => before.get(file) !== after.get(file),
  );
  if (stale.length > 0) {
    console.error(`These generated files were stale. They have been written again; commit them.\n${stale.join("\n")}`);
    process.exit(1);
  }
}
