import type { Command } from "commander";
import type { RolloutReply, RolloutsReply } from "@glowsign/api";
import { describeRollout, progressOf } from "../../hub/describe.js";
import { followRollout, hasGoneWell, pathOfRollout } from "../../hub/follow-rollout.js";
import { localTime } from "../../terminal/local-time.js";
import { tableOr } from "../../terminal/text.js";
import { addCommand } from "../command-parts.js";
import { addHubCommand, askHub, type HubCommandOptions } from "./hub-parts.js";

const ORDERS = {
  pause: "Hold a staged rollout, so that it neither goes on nor rolls back",
  resume: "Let a paused rollout go on",
  finish: "Give a staged rollout's revision to the whole group now",
  rollback: "End a staged rollout, and put its signs back on the revision before",
};

export function addRolloutCommands(fleet: Command): void {
  const rollout = addCommand(fleet, "rollout", {
    description: "Follow and steer revisions on their way to signs",
    examples: ["fleet rollout list"],
  });
  const addFor = (verb: string, description: string): Command =>
    addHubCommand(rollout, `${verb} <id>`, { description, examples: [`fleet rollout ${verb} 5f0c2a9e71b3d846`] });

  addHubCommand(rollout, "list", { description: "List the rollouts, newest first", examples: ["fleet rollout list"] })
    .option("--group <name>", "only this group's")
    .action((options: HubCommandOptions & { group?: string }) =>
      askHub(options, (hub) => hub.get<RolloutsReply>("/rollouts", { group: options.group }), describeList),
    );

  addFor("info", "Say how far a rollout has come, and which signs have failed").action(
    (id: string, options: HubCommandOptions) =>
      askHub(options, (hub) => hub.get<RolloutReply>(pathOfRollout(id)), describeRollout),
  );

  addFor("wait", "Wait for a rollout to end, and exit with 1 unless it went well").action(
    (id: string, options: HubCommandOptions) =>
      askHub(options, (hub) => followRollout(hub, id), describeRollout, hasGoneWell),
  );

  for (const [order, description] of Object.entries(ORDERS)) {
    addFor(order, description).action((id: string, options: HubCommandOptions) =>
      askHub(options, (hub) => hub.post<RolloutReply>(`${pathOfRollout(id)}/${order}`), describeRollout),
    );
  }
}

function describeList({ rollouts }: RolloutsReply): string {
  return tableOr(
    "There are no rollouts.",
    ["Id", "Started", "Group", "Revision", "State", "Progress"],
    rollouts.map((each) => [
      each.id,
      localTime(each.started_at),
      each.group,
      `${each.to_revision}`,
      each.state,
      progressOf(each),
    ]),
  );
}
