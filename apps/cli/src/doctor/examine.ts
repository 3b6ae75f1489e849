import { join, resolve } from "node:path";
import type { HealthReply } from "@glowsign/api";
import { readIfPresent, readJsonBytes } from "@glowsign/files";
import { checkConfig, CONFIG_FILE_NAME } from "@glowsign/settings";
import { err, ok, type ResultAsync, safeTry, type Status } from "@glowsign/status";
import { installedPaths } from "../catalogue/installed-paths.js";
import { pluginPathsOf } from "../launcher/start-options.js";
import { findSign, isSignElsewhere } from "../sign/find-sign.js";
import { type Check, type Finding, found, type LocalFiles, type Patient } from "./check.js";
import { CHECKS } from "./checks/index.js";

export interface DoctorOptions {
  readonly dataDir: string;
  readonly pluginPath?: readonly string[];
}

export interface Diagnosis {
  /** A sign answers, and nothing is in error. */
  readonly healthy: boolean;
  readonly running: boolean;
  readonly findings: readonly (Finding & { readonly check: string })[];
}

/** Fails only if the command was used wrongly. Whatever is wrong with the sign is a finding. */
export function examine({ dataDir, pluginPath }: DoctorOptions): ResultAsync<Diagnosis, Status> {
  return safeTry(async function* () {
    const pluginPaths = yield* pluginPathsOf(pluginPath);
    const sign = await findSign(dataDir).andThen((client) =>
      client.get<HealthReply>("/health").map((health) => ({ ...health, client })),
    );
    if (sign.isErr() && sign.error.reason !== "SIGN_UNREACHABLE") return err(sign.error);
    const local = isSignElsewhere() ? undefined : await readLocalFiles(resolve(dataDir), pluginPaths);
    const findings = (await Promise.all(CHECKS.map((check) => findingsOf(check, { sign, local })))).flat();
    const running = sign.isOk();
    return ok({ healthy: running && findings.every(({ severity }) => severity !== "error"), running, findings });
  });
}

async function findingsOf({ name, run }: Check, patient: Patient): Promise<Diagnosis["findings"]> {
  const outcome = await run(patient);
  const findings =
    "isOk" in outcome
      ? outcome.match(
          (all) => all,
          (failure) => [found("error", name, failure)],
        )
      : outcome;
  return findings.map((finding) => ({ check: name, ...finding }));
}

async function readLocalFiles(dataDir: string, pluginPaths: readonly string[]): Promise<LocalFiles> {
  const config = await readIfPresent(join(dataDir, CONFIG_FILE_NAME)).andThen((bytes) =>
    bytes ? readJsonBytes(bytes, CONFIG_FILE_NAME).andThen(checkConfig) : ok(undefined),
  );
  return { dataDir, pluginPaths: [...pluginPaths, ...(await installedPaths(dataDir))], config };
}
