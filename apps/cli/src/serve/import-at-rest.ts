import type { ImportReply, ImportRequest } from "@glowsign/api";
import { loadImporter } from "@glowsign/app/store";
import { err, ok, type Result, type Status } from "@glowsign/status";
import { prepareDataFolder } from "../data-folder/data-folder.js";

/** Has the store's own code do an import, in this process. */
export async function importAtRest(
  dataDir: string,
  files: ImportRequest,
  dryRun: boolean,
): Promise<Result<ImportReply, Status>> {
  const folder = dryRun ? ok(dataDir) : prepareDataFolder(dataDir);
  return folder.isOk() ? (await loadImporter()).importAtRest(folder.value, { ...files, dryRun }) : err(folder.error);
}
