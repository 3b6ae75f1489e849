import { type Command, Option } from "commander";
import type { FleetSignReply, UpdateFleetSignRequest } from "@glowsign/api";
import { describeProblem } from "../../hub/describe.js";
import { everySign, pathOfSign } from "../../hub/targets.js";
import { localTime } from "../../terminal/local-time.js";
import { bold, oneLine, table, tableOr } from "../../terminal/text.js";
import { addCommand } from "../command-parts.js";
import { addHubCommand, askHub, type HubCommandOptions } from "./hub-parts.js";

interface ListOptions extends HubCommandOptions {
  readonly group?: string;
  readonly online?: boolean;
  readonly offline?: boolean;
  readonly health?: string;
  readonly drift?: string;
}

export function addSignCommands(fleet: Command): void {
  const sign = addCommand(fleet, "sign", { description: "Find and manage signs", examples: ["fleet sign list"] });

  addHubCommand(sign, "list [words...]", {
    description: "List the signs, or those with these words in their name, id, group, version or address",
    examples: ["fleet sign list", "fleet sign list oslo --offline", "fleet sign list --drift rejected --json"],
  })
    .option("--group <name>", "only this group's")
    .addOption(new Option("--online", "only those that are online").conflicts("offline"))
    .option("--offline", "only those that are not")
    .addOption(new Option("--health <health>", "only those of this health").choices(["ok", "failing", "unknown"]))
    .addOption(new Option("--drift <drift>", "only those with this drift").choices(["none", "behind", "rejected"]))
    .action((words: string[], options: ListOptions) => {
      const { group, health, drift } = options;
      const online = options.offline ? "false" : options.online?.toString();
      const query = { search: words.join(" "), group, health, drift, online };
      return askHub(options, (hub) => everySign(hub, query).map((signs) => ({ signs })), describeList);
    });

  addHubCommand(sign, "info <sign>", {
    description: "Say what a sign runs, and what is wrong with it",
    examples: ["fleet sign info north"],
  }).action((name: string, options: HubCommandOptions) =>
    askHub(options, (hub) => pathOfSign(hub, name).andThen((path) => hub.get<FleetSignReply>(path)), describeOne),
  );

  addHubCommand(sign, "rename <sign>", {
    description: "Give a sign a name. An empty one goes back to its own",
    examples: ["fleet sign rename raspberrypi 'Oslo, front window'"],
  })
    .argument("<name>")
    .action((which: string, name: string, options: HubCommandOptions) => update(which, { name }, options));

  addHubCommand(sign, "move <sign> <group>", {
    description: "Move a sign to another group",
    examples: ["fleet sign move north cafes"],
  }).action((which: string, group: string, options: HubCommandOptions) => update(which, { group }, options));

  addHubCommand(sign, "remove <sign>", {
    description: "Revoke a sign's credential for good. It goes back to its own settings",
    examples: ["fleet sign remove north"],
  }).action((name: string, options: HubCommandOptions) =>
    askHub(
      options,
      (hub) => pathOfSign(hub, name).andThen((path) => hub.delete<null>(path)),
      () => "Removed.",
    ),
  );
}

function update(which: string, changes: UpdateFleetSignRequest, options: HubCommandOptions): Promise<void> {
  return askHub(
    options,
    (hub) => pathOfSign(hub, which).andThen((path) => hub.send<FleetSignReply>("PATCH", path, changes)),
    ({ id, name, group }) => `${id} is ${oneLine(name)}, of ${group}.`,
  );
}

function stateOf({ online, health }: FleetSignReply): string {
  if (!online) return "offline";
  return health === "failing" ? "failing" : "online";
}

function revisionOf({ drift, running_revision, wanted_revision }: FleetSignReply): string {
  if (drift === "none") return `${running_revision}`;
  const wanted = wanted_revision === running_revision ? "a change" : wanted_revision;
  return `${running_revision}, ${drift === "rejected" ? "rejected" : "awaits"} ${wanted}`;
}

function describeList({ signs }: { signs: readonly FleetSignReply[] }): string {
  return tableOr(
    "No sign matches.",
    ["Id", "Name", "Group", "State", "Version", "Revision"],
    signs.map((sign) => [sign.id, sign.name, sign.group, stateOf(sign), sign.version ?? "", revisionOf(sign)]),
  );
}

function describeOne(sign: FleetSignReply): string {
  const { online, since, override_revision, rejection } = sign;
  const rows = [
    ["Name", sign.name],
    ["Id", sign.id],
    ["Group", sign.group],
    ["State", since === null ? "has never called" : `${online ? "online" : "offline"} since ${localTime(since)}`],
    ["Address", sign.address ?? ""],
    ["Version", sign.version ?? ""],
    ["Size", sign.width > 0 ? `${sign.width}x${sign.height}` : ""],
    ["Revision", revisionOf(sign)],
    ["Overrides", override_revision > 0 ? `revision ${override_revision}` : ""],
    ["Rejected", rejection ? describeProblem(rejection) : ""],
    ...sign.problems.map(({ subject, error }) => ["Problem", `${subject}: ${describeProblem(error)}`]),
  ];
  return table(
    rows.filter(([, value]) => value),
    { styles: [bold] },
  );
}
