import type { Command } from "commander";
import type { ValidateFlags } from "../../authoring/validate.js";
import { asJson } from "../../terminal/text.js";
import { addCommand, finish } from "../command-parts.js";
import { addCheckOptions } from "./trial-options.js";

export function addValidateCommand(plugin: Command): void {
  addCheckOptions(
    addCommand(plugin, "validate [folder]", {
      description: "Check a plugin's manifest, schema, size and code, with no network",
      examples: ["plugin validate", `plugin validate tide --config '{"station": "8443970"}'`],
    }),
  )
    .option("--json", "print JSON")
    .action(async (folder: string | undefined, flags: ValidateFlags & { json?: boolean }) => {
      const { validate } = await import("../../authoring/validate.js");
      await finish(
        validate(folder ?? ".", flags).map(({ manifest: { id, version }, files }) =>
          flags.json ? asJson({ id, version, files: [...files.keys()].sort() }) : `${id} ${version} is valid.`,
        ),
      );
    });
}
