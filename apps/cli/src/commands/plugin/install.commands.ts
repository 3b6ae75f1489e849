import { stat } from "node:fs/promises";
import type { Command } from "commander";
import type { OperationBegunReply, OperationReply } from "@glowsign/api";
import { readIfPresent } from "@glowsign/files";
import { err, ok, ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import { followOperation } from "../../installs/follow-operation.js";
import type { SignClient } from "../../sign/sign.client.js";
import { oneLine } from "../../terminal/text.js";
import { addSignCommand, askSign, type SignOptions } from "../command-parts.js";

interface ChangeOptions extends SignOptions {
  readonly release?: string;
  readonly prerelease?: boolean;
  readonly token?: string;
  readonly yes?: boolean;
}

interface InstallOptions extends ChangeOptions {
  readonly path?: string;
  readonly registry?: string;
  readonly replace?: boolean;
}

type Begun = ResultAsync<OperationBegunReply, Status>;

export const TOKEN_HELP = "for a private source; GLOWSIGN_SOURCE_TOKEN keeps it out of your shell's history";

export function sourceToken({
  token = process.env.GLOWSIGN_SOURCE_TOKEN,
}: {
  readonly token?: string;
}): string | undefined {
  return token === "" ? undefined : token;
}

export function addInstallCommands(plugin: Command): void {
  withWishes(
    addSignCommand(plugin, "install <what>", {
      description: "Install a plugin by its id in a registry, from a git or .tgz address, or from a packed file",
      examples: [
        "plugin install tide",
        "plugin install https://example.org/tide.git",
        "plugin install ./tide-1.2.0.tgz",
      ],
    }),
  )
    .option("--path <folder>", "the plugin's folder in the repository")
    .option("--registry <url>", "the registry to take it from, if several list it")
    .option("--replace", "let it replace a plugin of the same id from another source")
    .action((what: string, options: InstallOptions) => operate(options, (sign) => beginInstall(sign, what, options)));

  withWishes(
    addSignCommand(plugin, "update <id>", {
      description: "Update an installed plugin from its source",
      examples: ["plugin update tide", "plugin update tide --release 1.3.0-beta.1"],
    }),
  ).action((plugin_id: string, options: ChangeOptions) =>
    operate(options, (sign) => sign.post("/plugins/update", { plugin_id, ...wishesOf(options) })),
  );

  addSignCommand(plugin, "rollback <id>", {
    description: "Go back to the version that was installed before",
    examples: ["plugin rollback tide"],
  }).action((plugin_id: string, options: SignOptions) =>
    operate(options, (sign) => sign.post("/plugins/rollback", { plugin_id })),
  );

  addSignCommand(plugin, "remove <id>", {
    description: "Uninstall a plugin",
    examples: ["plugin remove tide", "plugin remove tide --purge"],
  })
    .option("--purge", "also remove its instances from config.json, and what they stored")
    .action((plugin_id: string, options: SignOptions & { purge?: boolean }) =>
      operate(options, (sign) => sign.post("/plugins/uninstall", { plugin_id, preserve_config: !options.purge })),
    );
}

function withWishes(command: Command): Command {
  return command
    .option("--release <version>", "a version or a range (default: the newest)")
    .option("--prerelease", "let a pre-release count as the newest")
    .option("--token <token>", TOKEN_HELP)
    .option("-y, --yes", "grant the permissions that it asks for");
}

function wishesOf(options: ChangeOptions): object {
  return { version: options.release, prerelease: options.prerelease, token: sourceToken(options) };
}

function operate(options: ChangeOptions, begin: (sign: SignClient) => Begun): Promise<void> {
  return askSign(
    options,
    (sign) =>
      begin(sign.patiently()).andThen(
        ({ operation_id }) => new ResultAsync(followOperation(sign, operation_id, options)),
      ),
    ({ message }: OperationReply) => oneLine(message ?? ""),
  );
}

function beginInstall(sign: SignClient, what: string, options: InstallOptions): Begun {
  const { replace = false, registry, path } = options;
  const terms = { ...wishesOf(options), replace, review: true };
  if (/^[\w-]+$/.test(what)) return sign.post("/plugins/install", { ...terms, plugin_id: what, registry });
  if (/^[\w+.@-]+:/.test(what))
    return sign.post("/plugins/install-from-url", { ...terms, repo_url: what, plugin_path: path });
  return readUpload(what).andThen((file) =>
    sign.upload<OperationBegunReply>("/plugins/upload", file, { replace: `${replace}`, review: "true" }),
  );
}

/** A folder is packed on the way. */
function readUpload(path: string): ResultAsync<Buffer, Status> {
  return safeTry(async function* () {
    if ((await stat(path).catch(() => undefined))?.isDirectory()) {
      yield* (await import("@glowsign/manifest")).readPlugin(path);
      const { packArchive, readPackageFolder } = await import("@glowsign/package");
      return ok(await packArchive(yield* readPackageFolder(path)));
    }
    const hint = "An address starts with https://.";
    const bytes = yield* readIfPresent(path);
    return bytes ? ok(bytes) : err(status("NOT_FOUND", "FILE_NOT_FOUND", `There is no file ${path}.`, { hint }));
  });
}
