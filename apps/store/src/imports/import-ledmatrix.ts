import { join } from "node:path";
import type { ImportReply, ImportRequest } from "@glowsign/api";
import { writeAtomically } from "@glowsign/files";
import { bundledSchema, planImport, readFiles } from "@glowsign/ledmatrix";
import type { JsonObject } from "@glowsign/manifest";
import { ok, type Result, type ResultAsync, safeTry, type Status } from "@glowsign/status";
import { PRIVATE_FILE } from "../disk/data-folder.js";
import type { Secrets } from "../settings/secrets/secret.vault.js";

/** The sign that an import goes into, whether it runs or not. */
export interface Destination {
  readonly dataDir: string;
  /** config.json as it is on disk, even if it has a mistake. Undefined if there is none. */
  readonly text: string | undefined;
  /** The settings to build on, with masks for their secrets. */
  readonly written: JsonObject;
  readonly secrets: Secrets;
  readonly epochMs: number;
  replace(text: string): Promise<Result<unknown, Status>>;
}

export interface ImportOrder extends ImportRequest {
  readonly dryRun: boolean;
}

export function importLedMatrix(order: ImportOrder, sign: Destination): ResultAsync<ImportReply, Status> {
  return safeTry(async function* () {
    const { plan, config } = planImport(yield* readFiles(order), sign.written, bundledSchema);
    if (order.dryRun) return ok({ ...plan, applied: false, copy: null });
    const copy = sign.text === undefined ? null : yield* keepCopy(sign.text, sign);
    yield* await sign.replace(`${JSON.stringify(config, null, 2)}\n`);
    return ok({ ...plan, applied: true, copy });
  });
}

/** With its secrets written out, since the store forgets those that config.json no longer names. */
function keepCopy(text: string, { dataDir, secrets, epochMs }: Destination): ResultAsync<string, Status> {
  const name = `config.before-import-${new Date(epochMs).toISOString().replace(/[:.]/g, "")}.json`;
  const whole = Object.entries(secrets).reduce(
    (masked, [mask, value]) => masked.replaceAll(JSON.stringify(mask), () => JSON.stringify(value)),
    text,
  );
  return writeAtomically(join(dataDir, name), whole, PRIVATE_FILE).map(() => name);
}
