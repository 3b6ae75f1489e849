import type { Command } from "commander";
import type { PackFlags } from "../../authoring/pack.js";
import { addCommand, finish } from "../command-parts.js";
import { addCheckOptions } from "./trial-options.js";

export function addPackCommand(plugin: Command): void {
  addCheckOptions(
    addCommand(plugin, "pack [folder]", {
      description: "Validate a plugin, and write it as one file to publish",
      examples: ["plugin pack", "plugin pack tide --out tide.tgz"],
    }),
  )
    .option("--out <file>", "where to write (default: ID-VERSION.tgz)")
    .option("--json", "print JSON")
    .action(async (folder: string | undefined, flags: PackFlags) => {
      const { pack } = await import("../../authoring/pack.js");
      await finish(pack(folder ?? ".", flags));
    });
}
