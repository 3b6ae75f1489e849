import type { Command } from "commander";
import { count, type HubBackupReply, hubBackupFileName, PASSPHRASE_HEADER, size } from "@glowsign/api";
import { err, ok, type Result, type ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import { openBackup, saverTo, STANDARD } from "../../backups/backup-file.js";
import { findHub } from "../../sign/find-sign.js";
import type { SignClient } from "../../sign/sign.client.js";
import { confirm } from "../../terminal/confirm.js";
import { localTime } from "../../terminal/local-time.js";
import { asJson, oneLine } from "../../terminal/text.js";
import { finish } from "../command-parts.js";
import { addHubCommand, askHub, type HubCommandOptions } from "./hub-parts.js";

export function addBackupCommands(fleet: Command): void {
  addHubCommand(fleet, "backup [file]", {
    description: "Save the hub's whole state as one file, sealed with the passphrase in GLOWSIGN_PASSPHRASE",
    examples: ["fleet backup", "fleet backup - > hub.backup"],
  }).action((file: string | undefined, options: HubCommandOptions) =>
    finish(backUp(file ?? hubBackupFileName(new Date()), options)),
  );

  addHubCommand(fleet, "restore <file>", {
    description: "Replace a running hub's state with a backup's, whose passphrase is in GLOWSIGN_PASSPHRASE",
    examples: ["fleet restore hub.backup", "fleet restore - < hub.backup"],
  })
    .option("-y, --yes", "do not ask first")
    .action((file: string, options: HubCommandOptions & { yes?: boolean }) =>
      askHub(options, (hub) => restore(hub, file, options.yes === true || !process.stdin.isTTY), describeRestore),
    );
}

function backUp(file: string, { dataDir, json }: HubCommandOptions): ResultAsync<string | undefined, Status> {
  return safeTry(async function* () {
    const passphrase = yield* passphraseVariable();
    const hub = yield* findHub(dataDir);
    const sizeBytes = yield* saverTo(file)(hub.streamDown("/backup/export", {}, { passphrase }));
    if (file === STANDARD) return ok(undefined);
    return ok(json ? asJson({ file, size_bytes: sizeBytes }) : `Wrote ${oneLine(file)} (${size(sizeBytes)}).`);
  });
}

function restore(hub: SignClient, file: string, isConfirmed: boolean): ResultAsync<HubBackupReply, Status> {
  return safeTry(async function* () {
    const headers = { [PASSPHRASE_HEADER]: encodeURIComponent(yield* passphraseVariable()) };
    if (!isConfirmed && !(await confirm(`Replace the signs, groups and accounts of ${hub.url}?`)))
      return err(status("CANCELLED", "DECLINED", "Nothing was restored."));
    return await hub.streamUp<HubBackupReply>("/backup/restore", yield* openBackup(file), headers);
  });
}

/** Not a flag, since those show in the list of processes. It is taken as it is, spaces and all. */
function passphraseVariable(): Result<string, Status> {
  const passphrase = process.env.GLOWSIGN_PASSPHRASE;
  if (passphrase) return ok(passphrase);
  return err(
    status("INVALID_ARGUMENT", "BAD_USAGE", "GLOWSIGN_PASSPHRASE is not set.", {
      hint: "A hub's backup holds every secret, so it is sealed with a passphrase of 8 characters or more.",
    }),
  );
}

function describeRestore({ made_at, signs, groups }: HubBackupReply): string {
  return `Restored the backup of ${localTime(made_at)}: ${count(signs, "sign")} and ${count(groups, "group")}.`;
}
