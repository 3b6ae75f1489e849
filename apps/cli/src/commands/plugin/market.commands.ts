import type { Command } from "commander";
import {
  type OperationReply,
  type OperationsReply,
  permissionInWords,
  type StoreListReply,
  type UpdatesReply,
} from "@glowsign/api";
import { localTime } from "../../terminal/local-time.js";
import { oneLine, tableOr } from "../../terminal/text.js";
import { addSignCommand, askSign, type SignOptions } from "../command-parts.js";

interface SearchOptions extends SignOptions {
  readonly category?: string;
  readonly tag?: string;
  readonly verified?: boolean;
}

export function addMarketCommands(plugin: Command): void {
  addSignCommand(plugin, "search [words...]", {
    description: "Search the bundled plugins and the sign's registries",
    examples: ["plugin search", "plugin search tide --verified"],
  })
    .option("--category <name>", "only this category")
    .option("--tag <name>", "only those with this tag")
    .option("--verified", "only those that their registry has verified")
    .action((words: string[], options: SearchOptions) => {
      const { category, tag, verified = false } = options;
      const query = { query: words.join(" "), category, tag, verified: `${verified}` };
      return askSign(options, (sign) => sign.get<StoreListReply>("/plugins/store/list", query), describeOffers);
    });

  addSignCommand(plugin, "outdated", {
    description: "Ask the sources of the installed plugins for new versions",
    examples: ["plugin outdated"],
  }).action((options: SignOptions) =>
    askSign(options, (sign) => sign.patiently().post<UpdatesReply>("/plugins/updates/check"), describeUpdates),
  );

  addSignCommand(plugin, "history [id]", {
    description: "List installs, updates, rollbacks and removals, the newest first",
    examples: ["plugin history", "plugin history tide"],
  }).action((plugin_id: string | undefined, options: SignOptions) =>
    askSign(options, (sign) => sign.get<OperationsReply>("/plugins/operation/history", { plugin_id }), describeHistory),
  );

  for (const [verb, description] of [
    ["cancel", "Cancel an operation that is under way or waits for consent"],
    ["consent", "Grant what a waiting operation asks for"],
  ] as const) {
    addSignCommand(plugin, `${verb} <operation>`, {
      description,
      examples: [`plugin ${verb} 0b9f6c1e-5d0a-4c3b-9a57-2f8e1d7c4b60`],
    }).action((id: string, options: SignOptions) =>
      askSign(
        options,
        (sign) => sign.post<OperationReply>(`/plugins/operation/${encodeURIComponent(id)}/${verb}`),
        ({ kind, status }) => `The ${kind} is ${status}.`,
      ),
    );
  }
}

function describeOffers({ plugins, problems }: StoreListReply): string {
  const rows = plugins.map((offer) => [
    offer.id,
    offer.latest_version ?? "-",
    offer.registry === null ? "bundled" : new URL(offer.registry).host + (offer.verified ? " (verified)" : ""),
    offer.installed_version ?? "-",
    offer.description || offer.name,
  ]);
  const head = ["Plugin", "Newest", "From", "Installed", "What it is"];
  const found = tableOr("No plugin matches.", head, rows);
  return [found, ...problems.map(({ message }) => `warning: ${oneLine(message)}`)].join("\n");
}

function describeUpdates({ plugins }: UpdatesReply): string {
  const rows = plugins.map(({ id, version, available_version, source, error }) => [
    id,
    version,
    available_version ?? "-",
    error?.message ?? source.url ?? "an uploaded file",
  ]);
  return tableOr("No plugin has been installed.", ["Plugin", "Installed", "Newer", "Source"], rows);
}

function describeHistory({ operations }: OperationsReply): string {
  const rows = operations.map((operation) => [
    localTime(operation.started_at),
    operation.kind + (operation.automatic ? " (automatic)" : ""),
    operation.plugin_id ?? "-",
    operation.status,
    detailsOf(operation),
  ]);
  return tableOr("There has been no operation.", ["Started", "Operation", "Plugin", "Status", "Details"], rows);
}

function detailsOf({ id, step, asks, message, error, ended_at }: OperationReply): string {
  if (ended_at !== null) return message ?? error?.message ?? "";
  const wishes = asks.map(({ permission }) => permissionInWords(permission)).join(", ");
  return `${wishes ? `Asks to ${wishes}` : `At the step "${step}"`}. Its id is ${id}`;
}
