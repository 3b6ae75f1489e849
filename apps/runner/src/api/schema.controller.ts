import type { PlacedStatus } from "@glowsign/files";
import { fieldName, type JsonObject } from "@glowsign/manifest";
import { describeProblem, IS_REQUIRED } from "@glowsign/plugin-settings";
import {
  type GetSchemasRequest,
  type GetSchemasResponse,
  type Remark,
  RemarkKind,
  type ReviewDraftsRequest,
  type ReviewDraftsResponse,
  SchemaServiceService,
} from "@glowsign/proto/settings";
import { type Reply, RpcController, toFailure } from "@glowsign/rpc";
import { ok, type Status, status } from "@glowsign/status";
import { assign, type Assignment } from "../instances/assignment.js";
import { InstanceRoster } from "../instances/instance.roster.js";
import { PluginRegistry } from "../plugins/plugin.registry.js";
import { reviewSettings } from "../settings/instance-settings.js";

const MOST_PROBLEMS = 20;

/** Judges settings before they are saved, by the rules that will run them. */
@RpcController(SchemaServiceService)
export class SchemaController {
  constructor(
    private readonly registry: PluginRegistry,
    private readonly roster: InstanceRoster,
  ) {}

  getSchemas({ plugins }: GetSchemasRequest): Reply<GetSchemasResponse> {
    const schemas = this.registry
      .list()
      .flatMap(({ id, plugin }) =>
        plugin.isOk() && plugins.includes(id)
          ? { plugin: id, schemaJson: JSON.stringify(plugin.value.schema ?? {}) }
          : [],
      );
    return ok({ schemas });
  }

  reviewDrafts({ entries, drafts }: ReviewDraftsRequest): Reply<ReviewDraftsResponse> {
    const settings = new Map(drafts.map(({ name, ...draft }) => [name, draft]));
    const assignments = assign(
      entries.map((entry) => ({
        entry,
        settingsJson: "{}",
        secrets: [],
        ...settings.get(entry.name),
        error: undefined,
      })),
      { find: (id) => this.registry.find(id), previews: [], surroundings: this.roster.surroundings },
    );
    return ok({
      remarks: assignments.filter(({ name }) => settings.has(name)).flatMap((each) => this.remarksOn(each)),
    });
  }

  private remarksOn({ name, pluginId, plugin, settingsJson, secrets: given }: Assignment): Remark[] {
    if (plugin.isErr()) {
      const kind = this.registry.find(pluginId).isOk() ? RemarkKind.INVALID : RemarkKind.UNCHECKED;
      return [{ instance: name, field: "", kind, failure: toFailure(plugin.error) }];
    }
    const { settings, problems, warnings, secrets } = reviewSettings(
      plugin.value,
      JSON.parse(settingsJson) as JsonObject,
      given,
    );
    const remark = (kind: RemarkKind, failure: PlacedStatus, field = fieldName(failure.path ?? [])): Remark => ({
      instance: name,
      field,
      kind,
      failure: toFailure(secrets.hideInStatus(failure)),
    });
    const objections = problems.slice(0, MOST_PROBLEMS).map((problem) => {
      const kind = problem.message === IS_REQUIRED ? RemarkKind.MISSING : RemarkKind.INVALID;
      return remark(kind, invalid(describeProblem(problem)), problem.field);
    });
    if (settings.isErr() && problems.length === 0) objections.push(remark(RemarkKind.UNCHECKED, settings.error));
    return [...objections, ...warnings.map((warning) => remark(RemarkKind.WARNING, warning))];
  }
}

function invalid(sentence: string): Status {
  return status("INVALID_ARGUMENT", "INVALID_SETTINGS", `${sentence}.`);
}
