import { type Command, Option } from "commander";
import type { AuditReply, UsageReply } from "@glowsign/api";
import { okAsync, type ResultAsync, type Status } from "@glowsign/status";
import { saverTo } from "../../backups/backup-file.js";
import { idOfSign, type TargetOptions } from "../../hub/targets.js";
import { findHub } from "../../sign/find-sign.js";
import type { Query, SignClient } from "../../sign/sign.client.js";
import { localTime } from "../../terminal/local-time.js";
import { remark } from "../../terminal/remark.js";
import { tableOr } from "../../terminal/text.js";
import { finish } from "../command-parts.js";
import { number } from "../value-parsers.js";
import { addHubCommand, addScopeOptions, askHub, type HubCommandOptions } from "./hub-parts.js";

interface HoursOptions extends HubCommandOptions, TargetOptions {
  readonly from?: string;
  readonly to?: string;
  readonly csv?: string;
}

export function addRecordCommands(fleet: Command): void {
  addHubCommand(fleet, "audit [words...]", {
    description: "List who did what, newest first, or only the entries with these words",
    examples: ["fleet audit", "fleet audit config.save group:shops"],
  })
    .option("--limit <number>", "how many, up to 1000 (default: 100)", number)
    .option("--before <id>", "start after this entry")
    .action((words: string[], options: HubCommandOptions & { limit?: number; before?: string }) => {
      const query = { search: words.join(" "), limit: options.limit?.toString(), before: options.before };
      return askHub(options, (hub) => hub.get<AuditReply>("/audit", query), describeAudit);
    });

  addScopeOptions(
    addHubCommand(fleet, "hours", {
      description: "Add up each mode's hours on screen",
      examples: ["fleet hours --group shops", "fleet hours --from 2026-03-01 --to 2026-03-31 --csv march.csv"],
    }),
  )
    .option("--from <day>", "the first day (default: 30 days before the last)")
    .option("--to <day>", "the last day (default: today)")
    .addOption(new Option("--csv <file>", "write a row for each day, sign and mode; - prints them").conflicts("json"))
    .action(hours);
}

function hours(options: HoursOptions): Promise<void> {
  const { from, to, group, sign, csv } = options;
  const queryFor = (hub: SignClient): ResultAsync<Query, Status> =>
    (sign === undefined ? okAsync(undefined) : idOfSign(hub, sign)).map((id) => ({ from, to, group, sign: id }));
  if (csv === undefined)
    return askHub(
      options,
      (hub) => queryFor(hub).andThen((query) => hub.get<UsageReply>("/usage", query)),
      describeHours,
    );
  return finish(
    findHub(options.dataDir)
      .andThen((hub) => queryFor(hub).andThen((query) => saverTo(csv)(hub.streamDown("/usage.csv", query))))
      .map(() => undefined),
  );
}

function describeAudit({ entries, next_before }: AuditReply): string {
  if (next_before !== null) remark(`There are older entries: add --before ${next_before}`);
  return tableOr(
    "No entry matches.",
    ["When", "Who", "Action", "Target", "Detail"],
    entries.map(({ time, actor, action, target, detail }) => [localTime(time), actor, action, target, detail]),
  );
}

function describeHours({ from, to, modes }: UsageReply): string {
  return tableOr(
    `No sign has reported any hours from ${from} to ${to}.`,
    ["Mode", "Hours", "Signs"],
    modes.map(({ mode, hours, signs }) => [mode, hours.toFixed(2), `${signs}`]),
  );
}
