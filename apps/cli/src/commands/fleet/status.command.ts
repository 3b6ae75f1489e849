import type { Command } from "commander";
import type { FleetOverviewReply, HubHealthReply } from "@glowsign/api";
import { ResultAsync } from "@glowsign/status";
import { describeCounts, describeProblem } from "../../hub/describe.js";
import { bold, table } from "../../terminal/text.js";
import { addHubCommand, askHub, type HubCommandOptions } from "./hub-parts.js";

type HubStatus = HubHealthReply & Omit<FleetOverviewReply, "stamp">;

export function addStatusCommand(fleet: Command): void {
  addHubCommand(fleet, "status", {
    description: "Say how the hub and its signs are doing",
    examples: ["fleet status"],
  }).action((options: HubCommandOptions) =>
    askHub(
      options,
      (hub) =>
        ResultAsync.combine([hub.get<HubHealthReply>("/health"), hub.get<FleetOverviewReply>("/overview")]).map(
          ([health, { signs, versions }]): HubStatus => ({ ...health, signs, versions }),
        ),
      describe,
    ),
  );
}

function describe({ version, replicas, signs, versions, warnings }: HubStatus): string {
  const rows = [
    ["Hub", `Glowsign ${version}`],
    ["Signs", describeCounts(signs)],
    ...versions.map((each) => ["Version", `${each.version} on ${each.signs}`]),
    ...replicas.map((each) => ["Replica", `${each.id} holds ${each.signs}`]),
    ...warnings.map((warning) => ["Warning", describeProblem(warning)]),
  ];
  return table(rows, { styles: [bold] });
}
