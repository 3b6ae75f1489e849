import type { Command } from "commander";
import { count } from "@glowsign/api";
import type { Finding } from "../doctor/check.js";
import type { Diagnosis, DoctorOptions } from "../doctor/examine.js";
import { EXIT_CODES } from "../terminal/report-failure.js";
import { asJson, bold, dim, green, inert, oneLine, red, type Style, yellow } from "../terminal/text.js";
import { addSignCommand, finish, pluginPathOption, type SignOptions } from "./command-parts.js";

const STYLES: Readonly<Record<Finding["severity"], Style>> = { ok: green, skipped: dim, warning: yellow, error: red };
const INDENT = " ".repeat(11);

export function addDoctorCommand(program: Command): void {
  addSignCommand(program, "doctor", {
    description: "Check the settings, services, outputs and plugins, and say how to mend what is wrong",
    examples: ["doctor", "doctor --json"],
  })
    .addOption(pluginPathOption("a folder of plugin folders that the sign is started with, for when it is not running"))
    .action(async (options: SignOptions & DoctorOptions) => {
      const { examine } = await import("../doctor/examine.js");
      await finish(
        examine(options)
          .andTee((diagnosis) => (process.exitCode = exitCodeOf(diagnosis)))
          .map(options.json ? asJson : describe),
      );
    });
}

function exitCodeOf(diagnosis: Diagnosis): number {
  if (countOf("error", diagnosis) > 0) return EXIT_CODES.failure;
  return diagnosis.running ? 0 : EXIT_CODES.noSign;
}

function describe(diagnosis: Diagnosis): string {
  const { findings, running } = diagnosis;
  const sections = [...new Set(findings.map(({ check }) => check))].map((name) =>
    [
      bold(name.charAt(0).toUpperCase() + name.slice(1)),
      ...findings.filter(({ check }) => check === name).map(describeFinding),
    ].join("\n"),
  );
  const [errors, warnings] = [countOf("error", diagnosis), countOf("warning", diagnosis)];
  const tally = `${count(errors, "error")} and ${count(warnings, "warning")}${running ? "" : ", with no sign running"}.`;
  return [...sections, errors + warnings > 0 ? tally : green("All is well.")].join("\n\n");
}

function describeFinding({ severity, subject, message, hint }: Finding): string {
  const lines = [`${oneLine(subject)}: ${inert(message)}`, ...(hint ? [dim(oneLine(hint))] : [])];
  return `  ${STYLES[severity](severity.padEnd(7))}  ${lines.join("\n").replaceAll("\n", `\n${INDENT}`)}`;
}

function countOf(wanted: Finding["severity"], { findings }: Diagnosis): number {
  return findings.filter(({ severity }) => severity === wanted).length;
}
