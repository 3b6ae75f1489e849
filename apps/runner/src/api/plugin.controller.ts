import { setTimeout as sleep } from "node:timers/promises";
import { compileSchema } from "@glowsign/plugin-settings";
import {
  type GetInstanceLogRequest,
  type GetInstanceLogResponse,
  type ListInstancesResponse,
  type ListPluginsResponse,
  type PluginInfo,
  PluginServiceService,
  type PushInputRequest,
  type PushInputResponse,
  type TryPluginRequest,
  type TryPluginResponse,
  type WatchInstanceHealthResponse,
  type WatchPluginsResponse,
} from "@glowsign/proto/plugins";
import { BlobSender, type Call, Latest, type Reply, RpcController, type Stream, toFailure } from "@glowsign/rpc";
import { err, ok } from "@glowsign/status";
import { healthOf } from "../instances/instance-views.js";
import { InstanceRoster } from "../instances/instance.roster.js";
import type { Discovery } from "../plugins/plugin-search.js";
import { PluginRegistry } from "../plugins/plugin.registry.js";
import { TrialRunner } from "../trials/trial.runner.js";

/** An instance's health changes with each drawing, and a sign may have 200. */
const HEALTH_GAP_MS = 250;

@RpcController(PluginServiceService)
export class PluginController {
  private readonly pluginChanges = new Latest<void>();
  private readonly healthChanges = new Latest<void>();

  constructor(
    private readonly registry: PluginRegistry,
    private readonly roster: InstanceRoster,
    private readonly trials: TrialRunner,
  ) {
    roster.reconciled.listen(() => this.pluginChanges.set());
    roster.changed.listen(() => this.healthChanges.set());
  }

  listPlugins(): Reply<ListPluginsResponse> {
    return ok({ plugins: this.registry.list().map((found) => this.describe(found)) });
  }

  watchPlugins(_request: unknown, { signal }: Call): Stream<WatchPluginsResponse> {
    return this.pluginChanges.views(signal, () => ({
      plugins: this.registry.list().map((found) => this.describe(found)),
    }));
  }

  listInstances(): Reply<ListInstancesResponse> {
    return ok({ instances: this.roster.list().map(healthOf) });
  }

  async *watchInstanceHealth(_request: unknown, { signal }: Call): Stream<WatchInstanceHealthResponse> {
    for await (const view of this.healthChanges.views(signal, () => ({
      instances: this.roster.list().map(healthOf),
    }))) {
      yield view;
      await sleep(HEALTH_GAP_MS, undefined, { ref: false });
    }
  }

  getInstanceLog({ name }: GetInstanceLogRequest): Reply<GetInstanceLogResponse> {
    return this.roster.find(name).map(({ journal }) => ({ lines: journal.lines }));
  }

  pushInput({ name, json }: PushInputRequest): Reply<PushInputResponse> {
    return this.roster
      .find(name)
      .andThen((instance) => instance.push(json))
      .map(() => ({}));
  }

  async *tryPlugin(request: TryPluginRequest, { signal }: Call): Stream<TryPluginResponse> {
    const outcome = await this.trials.run(request, signal);
    if (outcome.isErr()) {
      yield err(outcome.error);
      return;
    }
    const { trial, clips } = outcome.value;
    for (const chunk of new BlobSender([]).before(clips)) yield ok({ chunk });
    yield ok({ trial });
  }

  private describe({ id, folder, bundled, manifest, plugin }: Discovery): PluginInfo {
    const schema = plugin.unwrapOr(undefined)?.schema;
    const usable = this.registry.find(id).andThrough(() => (schema ? compileSchema(schema) : ok()));
    return {
      id,
      name: manifest?.name ?? id,
      version: manifest?.version ?? "",
      manifestJson: manifest ? JSON.stringify(manifest) : "",
      configSchemaJson: schema ? JSON.stringify(schema) : "",
      folder,
      bundled,
      enabled: this.roster.list().some(({ assignment }) => assignment.pluginId === id && assignment.enabled),
      error: usable.isErr() ? toFailure(usable.error) : undefined,
    };
  }
}
