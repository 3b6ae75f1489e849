import type { Command } from "commander";
import type { ImportOptions } from "../imports/run-import.js";
import { addCommand, addSignCommand, finish } from "./command-parts.js";

export function addImportCommand(program: Command): void {
  const group = addCommand(program, "import", {
    description: "Bring settings over from other software",
    examples: ["import ledmatrix ~/LEDMatrix/config/config.json"],
  });

  addSignCommand(group, "ledmatrix <config.json>", {
    description: "Replace the sign's settings with LEDMatrix's, keeping a copy. The sign need not be running",
    examples: [
      "import ledmatrix ~/LEDMatrix/config/config.json --dry-run",
      "import ledmatrix config.json --secrets config_secrets.json",
    ],
  })
    .option("--secrets <file>", "LEDMatrix's config_secrets.json")
    .option("--dry-run", "only say what would happen")
    .option("-y, --yes", "do not ask first, even on a terminal")
    .action(async (file: string, options: ImportOptions) => {
      const { runImport } = await import("../imports/run-import.js");
      await finish(runImport(file, options));
    });
}
