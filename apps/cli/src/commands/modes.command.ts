import type { Command } from "commander";
import { duration, type ModesReply } from "@glowsign/api";
import { tableOr } from "../terminal/text.js";
import { addSignCommand, askSign, type SignOptions } from "./command-parts.js";

export function addModesCommand(program: Command): void {
  addSignCommand(program, "modes", {
    description: "List the modes in the rotation's order, and why any is left out",
    examples: ["modes"],
  }).action((options: SignOptions) => askSign(options, (sign) => sign.get<ModesReply>("/display/modes"), describe));
}

function describe({ modes }: ModesReply): string {
  const rows = modes.map((mode) => [
    mode.name,
    mode.live ? `${mode.standing}, live` : mode.standing,
    mode.duration === null ? "" : duration(mode.duration),
  ]);
  return tableOr("There are no instances.", ["Mode", "Standing", "Time"], rows);
}
