import { type Command, Option } from "commander";
import type { CommandReply, CommandsReply, CommandSummary } from "@glowsign/api";
import { describeProblem } from "../../hub/describe.js";
import { pathOfTarget, type TargetOptions } from "../../hub/targets.js";
import { localTime } from "../../terminal/local-time.js";
import { table, tableOr } from "../../terminal/text.js";
import { addCommand, type CommandHelp } from "../command-parts.js";
import { addLookOptions } from "../notify.command.js";
import { number } from "../value-parsers.js";
import { addHubCommand, addScopeOptions, askHub, type HubCommandOptions } from "./hub-parts.js";

interface OrderOptions extends HubCommandOptions, TargetOptions {
  readonly expiresIn?: number;
  readonly wait?: number;
}

export function addOrderCommands(fleet: Command): void {
  const addOrder = (usage: string, help: CommandHelp): Command =>
    addScopeOptions(addHubCommand(fleet, usage, help))
      .addOption(new Option("--all", "for every sign").conflicts(["group", "sign"]))
      .option("--expires-in <seconds>", "for how long an offline sign can still get it (default: 60)", number)
      .option("--wait <seconds>", "for the online signs' answers (default: 2)", number);

  addOrder("show <mode>", {
    description: "Put a mode or an instance on signs",
    examples: ["fleet show offers --group shops --duration 600", "fleet show clock --sign north --pin"],
  })
    .option("--duration <seconds>", "how long; 0 pins it (default: the mode's own time)", number)
    .option("--pin", "keep it until it is cleared")
    .option("--queue", "wait behind the current request")
    .action((mode: string, { pin, ...options }: OrderOptions & { pin?: boolean }) =>
      send("show", { mode, pinned: pin }, options),
    );

  addOrder("clear", { description: "End what is on demand on signs", examples: ["fleet clear --group shops"] }).action(
    (options: OrderOptions) => send("clear", {}, options),
  );

  addLookOptions(
    addOrder("notify <text...>", {
      description: "Put a message on signs",
      examples: ["fleet notify 'Leave the building' --all --urgent --hold --id alarm"],
    }),
  ).action((words: string[], options: OrderOptions) => send("notify", { text: words.join(" ") }, options));

  addOrder("dismiss [id]", {
    description: "Take a notification off signs: by default, every one",
    examples: ["fleet dismiss alarm --all"],
  }).action((id: string | undefined, options: OrderOptions) => send("dismiss", { id }, options));

  addAnswerCommands(fleet);
}

function addAnswerCommands(fleet: Command): void {
  const command = addCommand(fleet, "command", {
    description: "See how signs answered show, clear, notify and dismiss",
    examples: ["fleet command list"],
  });

  addHubCommand(command, "list", { description: "List them, newest first", examples: ["fleet command list"] }).action(
    (options: HubCommandOptions) => askHub(options, (hub) => hub.get<CommandsReply>("/commands"), describeList),
  );

  addHubCommand(command, "info <id>", {
    description: "List the signs' answers to one, failures first",
    examples: ["fleet command info 5f0c2a9e71b3d846"],
  })
    .option("--offset <number>", "how many answers to skip; a thousand are given", number)
    .action((id: string, options: HubCommandOptions & { offset?: number }) => {
      const query = { offset: options.offset?.toString(), limit: "1000" };
      return askHub(options, (hub) => hub.get<CommandReply>(`/commands/${encodeURIComponent(id)}`, query), describeOne);
    });
}

/** The flags that are left once those of delivery are taken out are the action's own, under the API's names. */
function send(action: string, body: object, options: OrderOptions): Promise<void> {
  const { dataDir, json, group, sign, all, expiresIn, ...rest } = options;
  const request = { ...rest, ...body, expires_in: expiresIn };
  return askHub(
    options,
    (hub) =>
      pathOfTarget(hub, options).andThen((path) => hub.patiently().post<CommandReply>(`${path}/${action}`, request)),
    (reply) => describeOne({ ...reply, answers: reply.answers.filter(({ state }) => state !== "done") }),
    ({ failed }) => failed === 0,
  );
}

function tallyOf({ total, done, failed }: CommandSummary): string {
  const silent = total - done - failed;
  const parts = [`${done} of ${total} done`, failed > 0 && `${failed} failed`, silent > 0 && `${silent} unanswered`];
  return parts.filter(Boolean).join(", ");
}

function describeOne(reply: CommandReply): string {
  const rows = reply.answers.map(({ name, state, error }) => [name, state, error ? describeProblem(error) : ""]);
  return `Command ${reply.id}: ${tallyOf(reply)}.\n${table(rows)}`;
}

function describeList({ commands }: CommandsReply): string {
  return tableOr(
    "There have been no commands.",
    ["Id", "When", "Who", "To", "Answers", "What"],
    commands.map((each) => [
      each.id,
      localTime(each.created_at),
      each.author,
      each.target,
      tallyOf(each),
      `${each.action} ${each.subject ?? ""}`,
    ]),
  );
}
