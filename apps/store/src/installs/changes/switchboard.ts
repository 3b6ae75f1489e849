import { Injectable } from "@nestjs/common";
import satisfies from "semver/functions/satisfies.js";
import { InstanceState } from "@glowsign/proto/plugins";
import { PluginClient, VettingClient } from "@glowsign/rpc";
import { Log } from "@glowsign/service";
import { err, ok, type Result, type ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { Mutex } from "../../disk/mutex.js";
import { MembershipFile } from "../../fleet/membership.file.js";
import { type Installed, Ledger } from "../ledger/ledger.js";
import type { Run } from "../operations/operation.js";
import { cancelled } from "../sources/failures.js";

/** Long enough for a runner that is starting again on a Pi. */
const RUNNER_DEADLINE_MS = 15_000;
const VETTING_DEADLINE_MS = 120_000;

/** Changes what is installed: one switch at a time, and only to a package that the runner has loaded. */
@Injectable()
export class Switchboard {
  private readonly mutex = new Mutex();

  constructor(
    private readonly ledger: Ledger,
    private readonly membership: MembershipFile,
    private readonly vetting: VettingClient,
    private readonly plugins: PluginClient,
    private readonly log: Log,
  ) {}

  /** What is installed does not change under `work`, but by its own hand. */
  exclusively<T>(work: () => PromiseLike<T>): Promise<T> {
    return this.mutex.run(work);
  }

  /** The package has to be on the shelf. `isLast` marks the switch that completes the operation. */
  switchTo(run: Run, next: Installed, isLast: boolean): ResultAsync<void, Status> {
    const { signal } = run;
    return safeTryOn(this, async function* () {
      run.report({ step: "checking" });
      yield* this.checkDependents(next.id, next.current.version);
      yield* this.runnerHasCaughtUp(signal);
      const staged = { pluginId: next.id, hash: next.current.packageHash };
      const request = { staged, withNewSettings: run.operation.isForHub ?? false };
      yield* this.vetting.vetPackage(request, { deadlineMs: VETTING_DEADLINE_MS, signal }).mapErr(blameRunner);
      return await this.commit(run, next.id, next, isLast);
    });
  }

  /** `remaining` is the version of the bundled plugin that it leaves behind, if there is one. */
  remove(run: Run, id: string, remaining: string | undefined): ResultAsync<void, Status> {
    return this.checkDependents(id, remaining).asyncAndThen(() => this.commit(run, id, undefined, true));
  }

  /** Undoes a plugin's last switch, whose earlier package is still on the shelf. */
  async putBack(id: string, before: Installed | undefined): Promise<void> {
    const restored = await this.ledger.switch(id, before);
    if (restored.isErr()) this.log.warn(restored.error, { plugin: id });
  }

  /** The version of every plugin that the runner has, whether installed, bundled or in a plugin path. */
  versionsAtHand(signal: AbortSignal): ResultAsync<ReadonlyMap<string, string>, Status> {
    return this.runnerHasCaughtUp(signal)
      .andThen(() => this.plugins.listPlugins({}, { signal }).mapErr(blameRunner))
      .map(({ plugins }) => new Map(plugins.filter(({ version }) => version).map(({ id, version }) => [id, version])));
  }

  /** The instances that work now, and that a new version of this plugin could break. */
  workingInstances(id: string, signal: AbortSignal): ResultAsync<string[], Status> {
    const affected = new Set([id]);
    for (const each of affected) for (const dependent of this.dependentsOf(each)) affected.add(dependent.id);
    return this.plugins
      .listInstances({}, { signal })
      .mapErr(blameRunner)
      .map(({ instances }) =>
        instances
          .filter(({ plugin, state }) => affected.has(plugin) && state === InstanceState.RUNNING)
          .map(({ name }) => name),
      );
  }

  private commit(run: Run, id: string, next: Installed | undefined, isLast: boolean): ResultAsync<void, Status> {
    return safeTryOn(this, async function* () {
      if (run.signal.aborted) return err(cancelled());
      const pin = run.operation.isForHub ? undefined : this.membership.pinOf(id);
      if (pin !== undefined) return err(heldByHub(id, pin));
      run.report({ step: "switching" });
      yield* this.ledger.switch(id, next, isLast ? run.operation.id : undefined);
      // The switch is made whether or not the runner is there. This only lets "completed" mean "listed" when it is.
      await this.runnerHasCaughtUp(run.signal).unwrapOr(undefined);
      return ok();
    });
  }

  private runnerHasCaughtUp(signal: AbortSignal): ResultAsync<unknown, Status> {
    const { revision } = this.ledger;
    return this.vetting.awaitPackages({ revision }, { deadlineMs: RUNNER_DEADLINE_MS, signal }).mapErr(blameRunner);
  }

  private dependentsOf(id: string): Installed[] {
    return this.ledger.plugins.filter((each) => each.id !== id && Object.hasOwn(each.current.requires, id));
  }

  private checkDependents(id: string, version: string | undefined): Result<void, Status> {
    const needs = this.dependentsOf(id)
      .map((each) => ({ needer: each.id, range: each.current.requires[id] ?? "*" }))
      .filter(({ range }) => version === undefined || !satisfies(version, range, { includePrerelease: true }));
    if (needs.length === 0) return ok();
    const list = needs.map(({ needer, range }) => `"${needer}" needs ${range}`).join(", and ");
    const message =
      version === undefined ? `"${id}" cannot be removed: ${list}.` : `"${id}" cannot go to ${version}: ${list}.`;
    return err(status("FAILED_PRECONDITION", "PLUGIN_NEEDED", message, { hint: "Update or remove those first." }));
  }
}

function heldByHub(id: string, version: string): Status {
  return status("FAILED_PRECONDITION", "PLUGIN_MANAGED", `The sign's hub holds "${id}" at ${version}.`, {
    hint: "Change its version on the hub.",
  });
}

/** Tells a runner that did not answer from one that refused the plugin. */
function blameRunner(cause: Status): Status {
  if (cause.reason !== "SERVICE_UNAVAILABLE") return cause;
  const hint = "`glowsign status` shows which services are up.";
  return status("UNAVAILABLE", "RUNNER_AWAY", "The runner could not check the plugin.", { cause, hint });
}
