import type { Command } from "commander";
import type { RevisionSavedReply, WantedConfigReply } from "@glowsign/api";
import { errAsync, type ResultAsync, type Status, status } from "@glowsign/status";
import { pathOfTarget, type TargetOptions } from "../../hub/targets.js";
import { readWantedFile, wantedFileOf } from "../../hub/wanted-file.js";
import type { SignClient } from "../../sign/sign.client.js";
import { readSecret } from "../../terminal/read-secret.js";
import { remark } from "../../terminal/remark.js";
import { asJson } from "../../terminal/text.js";
import { addCommand } from "../command-parts.js";
import { number } from "../value-parsers.js";
import { addHubCommand, addScopeOptions, askHub, type HubCommandOptions } from "./hub-parts.js";
import { addSaveOptions, type SaveOptions, saveRevision } from "./saving.js";

type ValueOptions = SaveOptions & { readonly remove?: boolean };

export function addConfigCommands(fleet: Command): void {
  const config = addCommand(fleet, "config", {
    description: "Read and change what is wanted of a group, or of one sign on top of that",
    examples: ["fleet config get --group shops"],
  });

  addScopeOptions(
    addHubCommand(config, "get", {
      description: "Print the settings, variables and plugin versions, as a file for `set`",
      examples: ["fleet config get --group shops > shops.json"],
    }),
  )
    .option("--revision <number>", "instead of the one in force", number)
    .action(get);

  addSaveOptions(
    addHubCommand(config, "set <file>", {
      description: "Make a revision from a file, or from - for standard input. A part that it leaves out stays",
      examples: [
        "fleet config set shops.json --group shops",
        "fleet config set shops.json --group shops --staged --wait",
      ],
    }),
  ).action((file: string, options: SaveOptions) =>
    saveRevision(options, (hub, path, manner) =>
      readWantedFile(file).andThen((wanted) => put(hub, path, { ...wanted, ...manner })),
    ),
  );

  addSaveOptions(
    addHubCommand(config, "variable <name>", {
      description: "Set one variable, which settings use as ${NAME}",
      examples: ["fleet config variable place Oslo --sign north"],
    })
      .argument("[value]")
      .option("--remove", "remove it instead"),
  ).action(setVariable);

  addSaveOptions(
    addHubCommand(config, "secret <name>", {
      description: "Set one secret from standard input. Settings use it as ${secret:NAME}",
      examples: ["fleet config secret weather --group shops < key.txt"],
    }).option("--remove", "remove it instead"),
  ).action(setSecret);
}

function get(options: HubCommandOptions & TargetOptions & { revision?: number }): Promise<void> {
  const leaf = options.revision === undefined ? "/config" : `/revisions/${options.revision}`;
  return askHub(
    options,
    (hub) => pathOfTarget(hub, options).andThen((path) => hub.get<WantedConfigReply>(path + leaf)),
    (wanted) => {
      remark(`Revision ${wanted.revision}. Secrets: ${wanted.secrets.join(", ") || "none"}.`);
      return asJson(wantedFileOf(wanted));
    },
  );
}

/** The hub takes all the variables together, so this names the revision that it read them from. */
function setVariable(name: string, value: string | undefined, options: ValueOptions): Promise<void> {
  return saveRevision(options, (hub, path, manner) => {
    if ((value === undefined) !== (options.remove === true)) return badUsage("Give either a value or --remove.");
    return hub.get<WantedConfigReply>(`${path}/config`).andThen(({ revision, variables }) =>
      put(hub, path, {
        ...manner,
        variables: { ...variables, [name]: value },
        base_revision: manner.base_revision ?? revision,
      }),
    );
  });
}

async function setSecret(name: string, options: ValueOptions): Promise<void> {
  const value = options.remove ? "" : await readSecret("secret");
  return saveRevision(options, (hub, path, manner) =>
    value === "" && !options.remove
      ? badUsage("Standard input was empty. To remove the secret, add --remove.")
      : put(hub, path, { ...manner, secrets: { [name]: value } }),
  );
}

function put(hub: SignClient, path: string, request: object): ResultAsync<RevisionSavedReply, Status> {
  return hub.send("PUT", `${path}/config`, request);
}

function badUsage(message: string): ResultAsync<never, Status> {
  return errAsync(status("INVALID_ARGUMENT", "BAD_USAGE", message));
}
