import { count, size } from "@glowsign/api";
import { readJsonBytes, writeAtomically } from "@glowsign/files";
import { memberOf, membersOf } from "@glowsign/manifest";
import { packArchive, type PackageFiles } from "@glowsign/package";
import { err, ok, type Result, type ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import { remark } from "../terminal/remark.js";
import { asJson } from "../terminal/text.js";
import { validate, type ValidateFlags } from "./validate.js";

export interface PackFlags extends ValidateFlags {
  readonly out?: string;
  readonly json?: boolean;
}

/** Gives the path of the package, or JSON that has it. */
export function pack(folder: string, flags: PackFlags): ResultAsync<string, Status> {
  return safeTry(async function* () {
    const { manifest, files } = yield* validate(folder, flags);
    yield* checkLocked(files);
    const path = flags.out ?? `${manifest.id}-${manifest.version}.tgz`;
    const archive = await packArchive(files);
    yield* writeAtomically(path, archive);
    const { id, version } = manifest;
    const names = [...files.keys()].sort();
    if (flags.json) return ok(asJson({ id, version, files: names, path, size_bytes: archive.length }));
    remark(names.join("\n"));
    remark(`${count(files.size, "file")}, ${size(archive.length)} packed.`);
    return ok(path);
  });
}

/** node_modules stays out of a package, so only a lock file can bring the same dependencies back. */
function checkLocked(files: PackageFiles): Result<void, Status> {
  const facts = files.get("package.json");
  if (!facts || files.has("package-lock.json")) return ok();
  return readJsonBytes(facts, "package.json").andThen(({ value }) =>
    membersOf(memberOf(value, "dependencies")).length === 0
      ? ok()
      : err(
          status("FAILED_PRECONDITION", "LOCK_FILE_MISSING", "It has dependencies, but no package-lock.json.", {
            hint: "Run `npm install` in its folder.",
          }),
        ),
  );
}
