import type { Command } from "commander";
import {
  type Concern,
  type DisplayStatusReply,
  duration,
  type HealthReply,
  type Overview,
  readOverview,
} from "@glowsign/api";
import type { ResultAsync, Status } from "@glowsign/status";
import type { SignClient } from "../sign/sign.client.js";
import { dim, green, oneLine, red, table, yellow } from "../terminal/text.js";
import { addSignCommand, askSign, type SignOptions } from "./command-parts.js";

export function addStatusCommand(program: Command): void {
  addSignCommand(program, "status", {
    description: "Say what is on the sign and why, and what is unhealthy",
    examples: ["status", "status --json"],
  }).action((options: SignOptions) => askSign(options, overviewOf, describe));
}

function overviewOf(sign: SignClient): ResultAsync<Overview, Status> {
  return sign
    .get<HealthReply>("/health")
    .map((health) => readOverview(health, <T>(path: string) => sign.get<T>(path).unwrapOr(undefined)));
}

function describe({ display, concerns }: Overview): string {
  const health = concerns.length > 0 ? concerns.map(describeConcern).join("\n") : green("All is well.");
  return display ? `${describeDisplay(display)}\n\n${health}` : health;
}

function describeDisplay(display: DisplayStatusReply): string {
  const { reason, elapsed, next, width, height, brightness, outputs } = display;
  const rows = [
    ["Demo", display.demo ? "The data is made up, and nothing is kept." : ""],
    ["Showing", nameOf(display)],
    ["Why", reason],
    [
      "Time",
      display.duration === null
        ? `${duration(elapsed)}, with no set end`
        : `${duration(elapsed)} of ${duration(display.duration)}`,
    ],
    ["Next", next ? nameOf(next) : ""],
    ["Picture", `${width}x${height} at ${brightness}% brightness`],
    ["Outputs", outputs.map(({ name }) => name).join(", ") || "the web page only"],
  ];
  return table(
    rows.filter(([, value]) => value),
    { styles: [dim] },
  );
}

function nameOf({ mode, source }: Pick<DisplayStatusReply, "mode" | "source">): string {
  return mode === null ? source : `${mode} (${source})`;
}

function describeConcern({ severity, subject, message, hint }: Concern): string {
  const label = severity === "error" ? red("Error") : yellow("Warning");
  return `${label} ${oneLine(subject)}: ${oneLine(message)}${hint ? `\n  ${dim(oneLine(hint))}` : ""}`;
}
