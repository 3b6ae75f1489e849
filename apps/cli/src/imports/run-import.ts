import type { ImportReply, ImportRequest } from "@glowsign/api";
import { decodeText, isUnicode, readIfPresent } from "@glowsign/files";
import { err, ok, ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import type { SignOptions } from "../commands/command-parts.js";
import { askLockHolder } from "../data-folder/sign-lock.js";
import { findSign } from "../sign/find-sign.js";
import { isSignElsewhere } from "../sign/sign-elsewhere.js";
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
        return err(status("CANCELLED", "IMPORT_DECLINED", "Nothing was changed."));
    }
    const reply = yield* run(files, dryRun);
    if (json) return ok(asJson(reply));
    return ok(asksFirst ? describeOutcome(reply) : `${describePlan(reply)}\n\n${describeOutcome(reply)}`);
  });
}

/** The running sign, or else its folder. A demo keeps nothing, so it counts as not running. */
function importerFor(dataDir: string): ResultAsync<Importer, Status> {
  const atRest: Importer = (files, dryRun) =>
    new ResultAsync(import("../serve/import-at-rest.js").then((local) => local.importAtRest(dataDir, files, dryRun)));
  return ResultAsync.fromSafePromise(askLockHolder(dataDir)).andThen((holder) =>
    holder?.isDemo && !isSignElsewhere()
      ? ok(atRest)
      : findSign(dataDir)
          .map(
            (sign): Importer =>
              (files, dryRun) =>
                sign.post(`/import/ledmatrix${dryRun ? "/plan" : ""}`, files),
          )
          .orElse((failure) => (failure.reason === "SIGN_UNREACHABLE" ? ok(atRest) : err(failure))),
  );
}

function readText(path: string): ResultAsync<string, Status> {
  return readIfPresent(path).andThen((bytes) => {
    const hint = "LEDMatrix keeps config.json and config_secrets.json in its config folder.";
    if (!bytes) return err(status("NOT_FOUND", "FILE_NOT_FOUND", `There is no file ${path}.`, { hint }));
    if (!isUnicode(bytes)) remark(`${path} is not in UTF-8, so it was read as Windows-1252 (Western European).`);
    return ok(decodeText(bytes));
  });
}
