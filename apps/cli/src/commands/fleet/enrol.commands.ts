import type { Command } from "commander";
import { count, type EnrolmentsReply, type NewEnrolmentReply } from "@glowsign/api";
import { localTime } from "../../terminal/local-time.js";
import { remark } from "../../terminal/remark.js";
import { tableOr } from "../../terminal/text.js";
import { addCommand } from "../command-parts.js";
import { number } from "../value-parsers.js";
import { addHubCommand, askHub, type HubCommandOptions } from "./hub-parts.js";

export function addEnrolCommands(fleet: Command): void {
  addHubCommand(fleet, "enrol <group>", {
    description: "Make a token that lets a sign join a group, and print it, this once",
    examples: ["fleet enrol shops", "fleet enrol shops --uses 200 --expires-in 86400"],
  })
    .option("--uses <number>", "how many signs it lets in (default: 1)", number)
    .option("--expires-in <seconds>", "for how long it is good (default: a week)", number)
    .action((group: string, options: HubCommandOptions & { uses?: number; expiresIn?: number }) => {
      const request = { group, uses: options.uses, expires_in: options.expiresIn };
      return askHub(options, (hub) => hub.post<NewEnrolmentReply>("/enrolments", request), describeNew);
    });

  const enrolment = addCommand(fleet, "enrolment", {
    description: "Manage the tokens that let signs join",
    examples: ["fleet enrolment list"],
  });

  addHubCommand(enrolment, "list", {
    description: "List the tokens that can still be used",
    examples: ["fleet enrolment list"],
  }).action((options: HubCommandOptions) =>
    askHub(options, (hub) => hub.get<EnrolmentsReply>("/enrolments"), describeList),
  );

  addHubCommand(enrolment, "withdraw <id>", {
    description: "Make a token void. The signs that it has let in stay",
    examples: ["fleet enrolment withdraw 5f0c2a9e71b3d846"],
  }).action((id: string, options: HubCommandOptions) =>
    askHub(
      options,
      (hub) => hub.delete<null>(`/enrolments/${encodeURIComponent(id)}`),
      () => "Withdrawn.",
    ),
  );
}

/** The token alone is on standard output, for a script to take. */
function describeNew({ token, uses, group, expires_at }: NewEnrolmentReply): string {
  remark(`As fleet.token, this lets ${count(uses, "sign")} join ${group} until ${localTime(expires_at)}.`);
  return token;
}

function describeList({ enrolments }: EnrolmentsReply): string {
  return tableOr(
    "No token can be used.",
    ["Id", "Group", "Uses left", "Expires", "Made by"],
    enrolments.map(({ id, group, uses, uses_left, expires_at, created_by }) => [
      id,
      group,
      `${uses_left} of ${uses}`,
      localTime(expires_at),
      created_by,
    ]),
  );
}
