import type { ImportReply } from "@glowsign/api";
import { decodeText, readIfPresent } from "@glowsign/files";
import { Log, SystemClock } from "@glowsign/service";
import type { Result, Status } from "@glowsign/status";
import { DataFolder } from "../disk/data-folder.js";
import { ConfigRepository } from "../settings/config.repository.js";
import { SecretVault } from "../settings/secrets/secret.vault.js";
import { readSettingsText } from "../settings/settings-file.js";
import { importLedMatrix, type ImportOrder } from "./import-ledmatrix.js";

/** Imports into the folder of a sign that is not running. To the sign, it is an edit by hand. */
export async function importIntoFolder(dataDir: string, order: ImportOrder): Promise<Result<ImportReply, Status>> {
  const [folder, clock, log] = [new DataFolder(dataDir), new SystemClock(), new Log("store")];
  const repository = new ConfigRepository(folder, log, clock);
  const vault = new SecretVault(folder, log);
  await vault.load();
  const { secrets } = vault;
  const lastGood = await repository.readLastGood(secrets);
  return readIfPresent(folder.config).andThen((bytes) => {
    const text = bytes && decodeText(bytes);
    const file = (text ? readSettingsText(text, secrets).unwrapOr(undefined) : undefined) ?? lastGood?.file;
    return importLedMatrix(order, {
      dataDir,
      text,
      written: file?.written ?? {},
      secrets,
      epochMs: clock.epochMs(),
      replace: (imported) => repository.write(Buffer.from(imported)),
    });
  });
}
