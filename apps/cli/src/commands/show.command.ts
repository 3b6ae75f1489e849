import { type Command, Option } from "commander";
import { type ClearReply, duration, type OnDemandInfo, type ShowReply, type TimedRequestReply } from "@glowsign/api";
import { errAsync, status } from "@glowsign/status";
import { localTime } from "../terminal/local-time.js";
import { oneLine } from "../terminal/text.js";
import { addSignCommand, askSign, finish, type SignOptions } from "./command-parts.js";
import { number } from "./value-parsers.js";

interface ShowOptions extends SignOptions {
  readonly duration?: number;
  readonly pin?: boolean;
  readonly queue?: boolean;
  readonly at?: string;
  readonly cron?: string;
  readonly every?: number;
  readonly skipWhenDark?: boolean;
}

export function addShowCommands(program: Command): void {
  addSignCommand(program, "show <mode>", {
    description: "Put a mode or an instance on the sign, now or later",
    examples: [
      "show clock --duration 30",
      "show news --pin",
      "show news --at 7pm",
      "show news --cron '30 7 * * mon-fri'",
    ],
  })
    .option("--duration <seconds>", "how long; 0 pins it (default: the mode's own time)", number)
    .option("--pin", "keep it until it is cleared")
    .option("--queue", "wait behind the current request")
    .addOption(
      new Option("--at <time>", "once, at 19:30, 7pm, sunset or 2027-01-31T19:30").conflicts(["cron", "every"]),
    )
    .addOption(new Option("--cron <rule>", "whenever a cron rule says").conflicts("every"))
    .option("--every <minutes>", "again and again", number)
    .option("--skip-when-dark", "with --at, --cron or --every: do not light a dark sign")
    .action(show);

  addSignCommand(program, "clear", {
    description: "End what is on demand, and all that is queued",
    examples: ["clear"],
  })
    .option("--keep-queue", "end only the current request")
    .action((options: SignOptions & { keepQueue?: boolean }) =>
      askSign(options, (sign) => sign.post<ClearReply>("/display/clear", { keep_queue: options.keepQueue }), messageOf),
    );

  addSignCommand(program, "on-demand-info", {
    description: "Say what is on demand",
    examples: ["on-demand-info --json"],
  }).action((options: SignOptions) =>
    askSign(options, (sign) => sign.get<OnDemandInfo>("/display/on-demand-info"), describeInfo),
  );
}

function show(mode: string, options: ShowOptions): Promise<void> {
  const { duration, pin: pinned, queue, at, cron, every, skipWhenDark } = options;
  const wish = { mode, duration, pinned, queue };
  if ((at ?? cron ?? every) === undefined) {
    return skipWhenDark
      ? finish(errAsync(status("INVALID_ARGUMENT", "BAD_USAGE", "--skip-when-dark needs --at, --cron or --every.")))
      : askSign(options, (sign) => sign.post<ShowReply>("/display/show", wish), messageOf);
  }
  return askSign(
    options,
    (sign) =>
      sign.post<TimedRequestReply>("/display/timed", {
        ...wish,
        at,
        cron,
        every_minutes: every,
        skip_when_dark: skipWhenDark,
      }),
    ({ id, next_at }) => `It is next due ${localTime(next_at)}. To call it off: glowsign timed remove ${id}`,
  );
}

function messageOf({ message }: ClearReply): string {
  return oneLine(message);
}

function describeInfo(info: OnDemandInfo): string {
  if (!info.active) return "Nothing is on demand.";
  const mode = oneLine(info.mode);
  return info.remaining === null
    ? `${mode} is pinned.`
    : `${mode} is on demand for another ${duration(info.remaining)}.`;
}
