import type { Command } from "commander";
import { count, type TimedRequestReply, type TimedRequestsReply } from "@glowsign/api";
import { localTime } from "../terminal/local-time.js";
import { tableOr } from "../terminal/text.js";
import { addCommand, addSignCommand, askSign, type SignOptions } from "./command-parts.js";

export function addTimedCommand(program: Command): void {
  const timed = addCommand(program, "timed", {
    description: "List or remove the requests made with show --at, --cron or --every",
    examples: ["timed list"],
  });

  addSignCommand(timed, "list", { description: "List the timed requests", examples: ["timed list"] }).action(
    (options: SignOptions) => askSign(options, (sign) => sign.get<TimedRequestsReply>("/display/timed"), describe),
  );

  addSignCommand(timed, "remove <id>", {
    description: "Call a timed request off",
    examples: ["timed remove 3f9a01bc"],
  }).action((id: string, options: SignOptions) =>
    askSign(
      options,
      (sign) => sign.delete<null>(`/display/timed/${encodeURIComponent(id)}`),
      () => "Removed.",
    ),
  );
}

function describe({ requests }: TimedRequestsReply): string {
  const rows = requests.map((request) => [request.id, request.mode, ruleOf(request), localTime(request.next_at)]);
  return tableOr("There are no timed requests.", ["Id", "Mode", "When", "Next"], rows);
}

function ruleOf({ cron, every_minutes }: TimedRequestReply): string {
  return cron ?? (every_minutes === null ? "once" : `every ${count(every_minutes, "minute")}`);
}
