import type { Command } from "commander";
import type { GroupsReply } from "@glowsign/api";
import { describeCounts } from "../../hub/describe.js";
import { pathOfGroup } from "../../hub/targets.js";
import { tableOr } from "../../terminal/text.js";
import { addCommand } from "../command-parts.js";
import { addHubCommand, askHub, type HubCommandOptions } from "./hub-parts.js";

export function addGroupCommands(fleet: Command): void {
  const group = addCommand(fleet, "group", {
    description: "Manage groups. One is made by its first enrolment token or its first settings",
    examples: ["fleet group list"],
  });

  addHubCommand(group, "list", { description: "List the groups", examples: ["fleet group list"] }).action(
    (options: HubCommandOptions) => askHub(options, (hub) => hub.get<GroupsReply>("/groups"), describe),
  );

  addHubCommand(group, "remove <name>", {
    description: "Remove a group that has no signs, with its revisions and enrolment tokens",
    examples: ["fleet group remove cafes"],
  }).action((name: string, options: HubCommandOptions) =>
    askHub(
      options,
      (hub) => hub.delete<null>(pathOfGroup(name)),
      () => "Removed.",
    ),
  );
}

function describe({ groups }: GroupsReply): string {
  return tableOr(
    "There are no groups.",
    ["Name", "Revision", "Signs", "Rollout"],
    groups.map(({ name, revision, signs, rollout_id }) => [
      name,
      `${revision}`,
      describeCounts(signs),
      rollout_id ?? "",
    ]),
  );
}
