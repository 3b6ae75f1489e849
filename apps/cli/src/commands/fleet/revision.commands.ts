import type { Command } from "commander";
import type { DifferenceReply, RevisionsReply } from "@glowsign/api";
import { describeChanges } from "../../hub/describe.js";
import { pathOfTarget, type TargetOptions } from "../../hub/targets.js";
import { localTime } from "../../terminal/local-time.js";
import { tableOr } from "../../terminal/text.js";
import { addCommand } from "../command-parts.js";
import { number } from "../value-parsers.js";
import { addHubCommand, addScopeOptions, askHub, type HubCommandOptions } from "./hub-parts.js";
import { addSaveOptions, type SaveOptions, saveRevision } from "./saving.js";

type ScopeOptions = HubCommandOptions & TargetOptions;

export function addRevisionCommands(fleet: Command): void {
  const revision = addCommand(fleet, "revision", {
    description: "See and undo the changes to a group or a sign",
    examples: ["fleet revision list --group shops"],
  });

  addScopeOptions(
    addHubCommand(revision, "list", {
      description: "List the revisions, newest first",
      examples: ["fleet revision list --group shops"],
    }),
  ).action((options: ScopeOptions) =>
    askHub(
      options,
      (hub) => pathOfTarget(hub, options).andThen((path) => hub.get<RevisionsReply>(`${path}/revisions`)),
      describeList,
    ),
  );

  addScopeOptions(
    addHubCommand(revision, "diff", {
      description: "Show what a revision changed",
      examples: ["fleet revision diff 7 --group shops", "fleet revision diff 7 --from 2 --group shops"],
    }).argument("<number>", "the revision", number),
  )
    .option("--from <number>", "compare with this one (default: the one that it was based on)", number)
    .action((to: number, options: ScopeOptions & { from?: number }) =>
      askHub(
        options,
        (hub) =>
          pathOfTarget(hub, options).andThen((path) =>
            hub.get<DifferenceReply>(`${path}/revisions/${to}/difference`, { from: options.from?.toString() }),
          ),
        ({ changes }) => describeChanges(changes),
      ),
    );

  addSaveOptions(
    addHubCommand(revision, "restore", {
      description: "Make a new revision that is like an earlier one",
      examples: ["fleet revision restore 6 --group shops"],
    }).argument("<number>", "the revision; 0 wants nothing", number),
  ).action((earlier: number, options: SaveOptions) =>
    saveRevision(options, (hub, path, manner) => hub.post(`${path}/revisions/${earlier}/restore`, manner)),
  );
}

function describeList({ revisions, in_force }: RevisionsReply): string {
  return tableOr(
    "There are no revisions.",
    ["Revision", "When", "Who", "Note"],
    revisions.map(({ revision, created_at, author, note }) => [
      revision === in_force ? `${revision} (in force)` : `${revision}`,
      localTime(created_at),
      author,
      note ?? "",
    ]),
  );
}
