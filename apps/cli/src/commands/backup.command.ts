import type { Command } from "commander";
import { backupFileName, count, type RestoreReply, size } from "@glowsign/api";
import { errAsync, status } from "@glowsign/status";
import { STANDARD } from "../backups/backup-file.js";
import { backUp, restore } from "../backups/backups.js";
import { variable } from "../serve/variables.js";
import { confirm } from "../terminal/confirm.js";
import { localTime } from "../terminal/local-time.js";
import { asJson, oneLine } from "../terminal/text.js";
import { addSignCommand, finish, type SignOptions } from "./command-parts.js";

export function addBackupCommands(program: Command): void {
  addSignCommand(program, "backup [file]", {
    description: "Save the sign's settings, plugins and files as one file, whether or not it is running",
    examples: ["backup", "backup hall.backup --secrets", "backup - > hall.backup"],
  })
    .option("--secrets", "include secrets, accounts and tokens, unencrypted")
    .action((given: string | undefined, { dataDir, json, secrets = false }: SignOptions & { secrets?: boolean }) => {
      const file = given ?? backupFileName(new Date());
      const describe = (sizeBytes: number): string =>
        json
          ? asJson({ file, size_bytes: sizeBytes, secrets })
          : `Wrote ${oneLine(file)} (${size(sizeBytes)}), ${secrets ? "with secrets and accounts: keep it safe" : "without secrets or accounts"}.`;
      return finish(
        backUp(dataDir, file, secrets).map((sizeBytes) => (file === STANDARD ? undefined : describe(sizeBytes))),
      );
    });

  addSignCommand(program, "restore <file>", {
    description: "Replace the sign's settings, plugins and files with a backup's, whether or not it is running",
    examples: ["restore hall.backup", "restore - < hall.backup"],
  })
    .option("-y, --yes", "do not ask first")
    .action(async (file: string, { dataDir, json, yes }: SignOptions & { yes?: boolean }) => {
      const question = `Replace the settings, plugins and files of ${variable("GLOWSIGN_URL") ?? dataDir}?`;
      const isWanted = yes === true || !process.stdin.isTTY || (await confirm(question));
      const restored = isWanted
        ? restore(dataDir, file)
        : errAsync(status("CANCELLED", "DECLINED", "Nothing was restored."));
      await finish(restored.map(json ? asJson : describeRestore));
    });
}

function describeRestore({
  made_at,
  instances,
  plugins,
  fonts,
  uploads,
  secrets,
  missing_secrets,
}: RestoreReply): string {
  const contents = [
    count(instances.length, "instance"),
    count(plugins.length, "installed plugin"),
    count(fonts, "font"),
    count(uploads, "upload"),
  ];
  return [
    `Restored the backup of ${localTime(made_at)}: ${contents.join(", ")}${secrets ? ", secrets and accounts" : ""}.`,
    ...missing_secrets.map((setting) => `Enter ${oneLine(setting)} again: neither the backup nor the sign had it.`),
  ].join("\n");
}
