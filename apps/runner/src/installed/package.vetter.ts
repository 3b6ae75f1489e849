import { Injectable } from "@nestjs/common";
import { type PluginFolder, readPlugin } from "@glowsign/manifest";
import { compileSchema } from "@glowsign/plugin-settings";
import { InstanceState, TryPluginRequest } from "@glowsign/proto/plugins";
import { fromFailure } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { err, ok, type Result, type ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { Journal } from "../host/journal.js";
import { throwAwayShelves } from "../host/shelves.js";
import { healthOf } from "../instances/instance-views.js";
import type { Instance } from "../instances/instance.js";
import { InstanceRoster } from "../instances/instance.roster.js";
import { CodeBuilder } from "../plugins/code.builder.js";
import { librariesOf } from "../plugins/libraries.js";
import { PluginRegistry } from "../plugins/plugin.registry.js";
import { SessionFactory } from "../plugins/session.factory.js";
import { TrialRunner } from "../trials/trial.runner.js";

/** Finds out whether a plugin could take its place, without touching the one that runs. */
@Injectable()
export class PackageVetter {
  constructor(
    private readonly registry: PluginRegistry,
    private readonly builder: CodeBuilder,
    private readonly sessions: SessionFactory,
    private readonly roster: InstanceRoster,
    private readonly trials: TrialRunner,
    private readonly clock: Clock,
  ) {}

  vet(folder: string, withNewSettings: boolean, signal: AbortSignal): ResultAsync<void, Status> {
    return safeTryOn(this, async function* () {
      const plugin = yield* readPlugin(folder);
      if (plugin.schema) yield* compileSchema(plugin.schema);
      yield* this.registry.checkNeedsOf(plugin);
      if (plugin.manifest.kind === "library") return await this.vetLibrary(plugin);
      yield* this.load(plugin);
      return withNewSettings ? ok() : await this.checkInstances(plugin, signal);
    });
  }

  /** It has no hooks of its own, so it is loaded inside each plugin that uses it and works now. */
  private vetLibrary(library: PluginFolder): ResultAsync<void, Status> {
    const { id } = library.manifest;
    return safeTryOn(this, async function* () {
      yield* this.builder.build(library);
      const users = new Set(this.working().map(({ assignment }) => assignment.plugin.unwrapOr(undefined)));
      for (const user of users) {
        if (!user || !librariesOf(user.manifest, this.registry.list()).some(({ manifest }) => manifest.id === id))
          continue;
        yield* this.load(user, library).mapErr((cause) =>
          status("FAILED_PRECONDITION", "BREAKS_DEPENDENT", `"${user.manifest.id}" would stop working.`, { cause }),
        );
      }
      return ok();
    });
  }

  /** No hook is called, since a plugin may need settings that the owner has yet to give. */
  private load(plugin: PluginFolder, library?: PluginFolder): ResultAsync<void, Status> {
    const { manifest } = plugin;
    return (library ? this.builder.buildWith(plugin, library) : this.builder.build(plugin))
      .andThen((code) =>
        this.sessions.load({
          name: `${manifest.id} (check)`,
          manifest,
          code,
          settings: { configJson: "{}", grant: { hosts: [], ownerOrigins: [] }, uploadNames: [] },
          surroundings: this.roster.surroundings,
          shelves: throwAwayShelves(),
          journal: new Journal(this.clock),
          nowEpochMs: this.clock.epochMs(),
        }),
      )
      .map((session) => session.close());
  }

  private async checkInstances({ folder, manifest }: PluginFolder, signal: AbortSignal): Promise<Result<void, Status>> {
    for (const { assignment } of this.working().filter((each) => each.assignment.pluginId === manifest.id)) {
      const { name, settingsJson, secrets } = assignment;
      const record = await this.trials.run(
        TryPluginRequest.fromPartial({ folder, settingsJson, secrets: [...secrets], checkOnly: true }),
        signal,
      );
      if (record.isErr()) return err(record.error);
      const { error } = record.value.trial;
      if (!error) continue;
      return err(
        status("FAILED_PRECONDITION", "SETTINGS_REFUSED", `${manifest.version} refuses the settings of "${name}".`, {
          cause: fromFailure(error),
          hint: "Change them to suit both versions, or disable the instance until the plugin is changed.",
        }),
      );
    }
    return ok();
  }

  private working(): Instance[] {
    return this.roster.list().filter((instance) => healthOf(instance).state === InstanceState.RUNNING);
  }
}
