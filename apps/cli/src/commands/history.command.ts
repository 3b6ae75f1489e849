import type { Command } from "commander";
import type { HistoryReply } from "@glowsign/api";
import { localTime } from "../terminal/local-time.js";
import { tableOr } from "../terminal/text.js";
import { addSignCommand, askSign, type SignOptions } from "./command-parts.js";

export function addHistoryCommand(program: Command): void {
  addSignCommand(program, "history", {
    description: "List who asked for what, newest first",
    examples: ["history"],
  }).action((options: SignOptions) => askSign(options, (sign) => sign.get<HistoryReply>("/display/history"), describe));
}

function describe({ entries }: HistoryReply): string {
  const rows = entries.map(({ time, requester, action, subject }) => [
    localTime(time),
    requester,
    action,
    subject ?? "",
  ]);
  return tableOr("Nothing has been asked for yet.", ["When", "Who", "Action", "What"], rows);
}
