import type { Command } from "commander";
import { count, type RegistriesReply, type RegistryAddedReply } from "@glowsign/api";
import type { RegistryOptions } from "../../installs/make-registry.js";
import { oneLine } from "../../terminal/text.js";
import { addCommand, addSignCommand, askSign, finish, type SignOptions } from "../command-parts.js";
import { sourceToken, TOKEN_HELP } from "./install.commands.js";

export function addRegistryCommand(plugin: Command): void {
  const registry = addCommand(plugin, "registry", {
    description: "List, add and remove the sign's registries, or make one",
    examples: ["plugin registry list"],
  });

  addSignCommand(registry, "list", {
    description: "List the registries that were added",
    examples: ["plugin registry list"],
  }).action((options: SignOptions) =>
    askSign(
      options,
      (sign) => sign.get<RegistriesReply>("/plugins/registries"),
      ({ registries }) => registries.map(({ url }) => oneLine(url)).join("\n") || "No registry has been added.",
    ),
  );

  addSignCommand(registry, "add <url>", {
    description: "Add a registry by the address of its plugins.json",
    examples: ["plugin registry add https://example.org/plugins.json"],
  })
    .option("--token <token>", TOKEN_HELP)
    .action((url: string, options: SignOptions & { token?: string }) =>
      askSign(
        options,
        (sign) => sign.post<RegistryAddedReply>("/plugins/registries", { url, token: sourceToken(options) }),
        (added) => `Added ${oneLine(added.url)}, which lists ${count(added.plugin_count, "plugin")}.`,
      ),
    );

  addSignCommand(registry, "remove <url>", {
    description: "Remove a registry; what was installed from it stays",
    examples: ["plugin registry remove https://example.org/plugins.json"],
  }).action((url: string, options: SignOptions) =>
    askSign(
      options,
      (sign) => sign.delete("/plugins/registries", { url }),
      () => "Removed the registry.",
    ),
  );

  addCommand(registry, "make <folder>", {
    description: "Make a registry of a folder's plugins, to put on any web server",
    examples: [
      "plugin registry make ./plugins --out ./site",
      "plugin registry make . --repository https://example.org/tide.git",
    ],
  })
    .option("--out <folder>", "where plugins.json and the packages go", "registry")
    .option("--repository <url>", "list the folder's git tags at this address, instead of packing")
    .action(async (folder: string, options: RegistryOptions) => {
      const { makeRegistry } = await import("../../installs/make-registry.js");
      const made = makeRegistry(folder, options);
      await finish(made.map(({ length }) => `The registry in ${options.out} lists ${count(length, "plugin")}.`));
    });
}
