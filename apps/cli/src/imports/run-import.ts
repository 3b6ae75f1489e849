import type { ImportReply, ImportRequest } from "@glowsign/api";
import { decodeText, isUnicode, readIfPresent } from "@glowsign/files";
import { err, ok, ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import type { SignOptions } from "../commands/command-parts.js";
import { findSignIfRunning } from "../sign/find-sign.js";
import { confirm } from "../terminal/confirm.js";
import { remark } from "../terminal/remark.js";
import { asJson } from "../terminal/text.js";
import { describeOutcome, describePlan } from "./describe-import.js";

export interface ImportOptions extends SignOptions {
  readonly secrets?: string;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

type Importer = (files: ImportRequest, dryRun: boolean) => ResultAsync<ImportReply, Status>;

export function runImport(path: string, options: ImportOptions): ResultAsync<string, Status> {
  const { dryRun = false, yes, json } = options;
  return safeTry(async function* () {
    const config = yield* readText(path);
    const files = { config, secrets: options.secrets === undefined ? undefined : yield* readText(options.secrets) };
    const run = yield* importerFor(options.dataDir);

    const asksFirst = !dryRun && !yes && process.stdin.isTTY && process.stderr.isTTY;
    if (asksFirst) {
      process.stderr.write(`${describePlan(yield* run(files, true))}\n\n`);
      if (!(await confirm("Replace the sign's settings with these?")))
        return err(status("CANCELLED", "DECLINED", "Nothing was changed."));
    }
    const reply = yield* run(files, dryRun);
    if (json) return ok(asJson(reply));
    return ok(asksFirst ? describeOutcome(reply) : `${describePlan(reply)}\n\n${describeOutcome(reply)}`);
  });
}

function importerFor(dataDir: string): ResultAsync<Importer, Status> {
  return new ResultAsync(findSignIfRunning(dataDir)).map(async (sign): Promise<Importer> => {
    if (sign) return (files, dryRun) => sign.post(`/import/ledmatrix${dryRun ? "/plan" : ""}`, files);
    const { importAtRest } = await import("../serve/store-at-rest.js");
    return (files, dryRun) => importAtRest(dataDir, files, dryRun);
  });
}

function readText(path: string): ResultAsync<string, Status> {
  return readIfPresent(path).andThen((bytes) => {
    const hint = "LEDMatrix keeps config.json and config_secrets.json in its config folder.";
    if (!bytes) return err(status("NOT_FOUND", "FILE_NOT_FOUND", `There is no file ${path}.`, { hint }));
    if (!isUnicode(bytes)) remark(`${path} is not in UTF-8, so it was read as Windows-1252 (Western European).`);
    return ok(decodeText(bytes));
  });
}
