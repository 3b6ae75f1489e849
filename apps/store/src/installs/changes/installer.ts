import { Injectable } from "@nestjs/common";
import isNewer from "semver/functions/gt.js";
import satisfies from "semver/functions/satisfies.js";
import { Clock } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { type Installed, Ledger } from "../ledger/ledger.js";
import { PackageShelf } from "../ledger/package.shelf.js";
import { BundledRegistry } from "../market/bundled.registry.js";
import type { Ending, RequestTo, Run } from "../operations/operation.js";
import { Credentials } from "../sources/credentials.js";
import { Planner } from "./planner.js";
import { checkSameSource, checkUnmoved, succeed, unapproved } from "./rules.js";
import { type Staged, Stager } from "./stager.js";
import { Switchboard } from "./switchboard.js";

/** How long after an automatic update a failure is blamed on it. */
const PROBATION_MS = 15 * 60_000;

/** Installs and updates. */
@Injectable()
export class Installer {
  constructor(
    private readonly stager: Stager,
    private readonly planner: Planner,
    private readonly switchboard: Switchboard,
    private readonly ledger: Ledger,
    private readonly shelf: PackageShelf,
    private readonly bundled: BundledRegistry,
    private readonly credentials: Credentials,
    private readonly clock: Clock,
  ) {}

  install(run: Run, request: RequestTo<"install">): ResultAsync<Ending, Status> {
    const { pluginId, version: range, prerelease } = request;
    return safeTryOn(this, async function* () {
      run.report({ step: "resolving" });
      const id = pluginId ?? "";
      const current = this.ledger.get(id)?.current;
      if (!request.source && !current && !request.replace && (await this.bundled.entry(id)))
        return ok({ outcome: `"${id}" comes with Glowsign, so there is nothing to install.` });
      const source = request.source ?? (yield* await this.planner.registryOf(id, current?.source));
      const choice = yield* this.stager.choose(run, source, id, { range, prerelease });

      run.report({ step: "fetching" });
      const staged = yield* this.stager.stage(run, source, choice, pluginId);
      run.report({ pluginId: staged.id });
      yield* checkFits(staged, range);
      return await this.apply(run, staged);
    });
  }

  update(run: Run, { pluginId: id, version: range, prerelease }: RequestTo<"update">): ResultAsync<Ending, Status> {
    return safeTryOn(this, async function* () {
      run.report({ step: "resolving" });
      const installed = yield* this.ledger.find(id);
      const { source, sourceVersion, version } = installed.current;
      const upToDate = (): ResultAsync<Ending, Status> =>
        this.keepToken(run).map(() => ({ outcome: `"${id}" is up to date, at ${version}.` }));
      // Going back takes a version that is asked for by name.
      const isWanted = (offered: string): boolean =>
        range === undefined ? isNewer(offered, sourceVersion) : offered !== sourceVersion;

      const choice = yield* this.stager.choose(run, source, id, { range, prerelease });
      if (choice.version !== undefined) {
        const { commit, contentHash } = choice;
        yield* checkUnmoved(installed, { source, sourceVersion: choice.version, commit, contentHash });
        if (!isWanted(choice.version)) return await upToDate();
      }
      run.report({ step: "fetching" });
      const staged = yield* this.stager.stage(run, source, choice, id);
      yield* checkUnmoved(installed, staged.release);
      yield* checkFits(staged, range);
      const offered = staged.release.sourceVersion;
      const isTaken = isWanted(offered) && satisfies(offered, range ?? "*", { includePrerelease: prerelease });
      return isTaken ? await this.apply(run, staged) : await upToDate();
    });
  }

  private apply(run: Run, wanted: Staged): ResultAsync<Ending, Status> {
    return this.planner
      .plan(run, wanted)
      .andThen((plan) => new ResultAsync(this.switchboard.exclusively(() => this.carryOut(run, plan, wanted))));
  }

  private carryOut(run: Run, plan: readonly Staged[], wanted: Staged): ResultAsync<Ending, Status> {
    const { operation } = run;
    const { request } = operation;
    return safeTryOn(this, async function* () {
      // Another operation may have removed it while this one was fetching.
      if (request.kind === "update") yield* this.ledger.find(wanted.id);
      for (const staged of plan) {
        const installed = this.ledger.get(staged.id);
        const holder = installed?.current.source ?? ((await this.bundled.entry(staged.id)) && "bundled");
        const mayReplace = staged === wanted && request.kind === "install" && request.replace;
        if (!mayReplace) yield* checkSameSource(staged.id, holder, staged.release.source);
        yield* checkUnmoved(installed, staged.release);
      }
      const asks = plan.flatMap((each) => unapproved(operation, each, this.ledger.get(each.id), each === wanted));
      if (asks.length > 0 && !operation.isForHub) return ok({ asks });

      yield* this.keepToken(run);
      return await this.switchAll(run, plan, wanted);
    });
  }

  /** If one is refused, those that were installed for its sake are put back as they were. */
  private async switchAll(run: Run, plan: readonly Staged[], wanted: Staged): Promise<Result<Ending, Status>> {
    const made: { readonly before: Installed | undefined; readonly next: Installed }[] = [];
    for (const staged of plan) {
      const before = this.ledger.get(staged.id);
      const switched = await this.switchOne(run, staged, staged === wanted);
      if (switched.isErr()) {
        for (const each of made.toReversed()) await this.switchboard.putBack(each.next.id, each.before);
        return err(switched.error);
      }
      made.push({ before, next: switched.value });
    }
    return ok({ outcome: made.map(({ before, next }) => describeChange(before, next)).join(" ") });
  }

  private switchOne(run: Run, staged: Staged, isLast: boolean): ResultAsync<Installed, Status> {
    return safeTryOn(this, async function* () {
      const installed = this.ledger.get(staged.id);
      const next = succeed(installed, staged);
      if (run.operation.automatic && installed) {
        const instances = yield* this.switchboard.workingInstances(staged.id, run.signal);
        next.probation = { instances, untilEpochMs: this.clock.epochMs() + PROBATION_MS };
      }
      yield* this.shelf.put(staged.release.packageHash, staged.archive);
      yield* this.switchboard.switchTo(run, next, isLast);
      return ok(next);
    });
  }

  /** A token that has worked is kept for its source's updates. */
  private keepToken({ operation }: Run): ResultAsync<void, Status> {
    const given = operation.isForHub ? undefined : this.credentials.of(operation.id);
    const url = given?.url ?? "";
    return this.credentials.keep(url, given && { ...this.credentials.of(url), ...given });
  }
}

/** A packed file is whatever version it is. */
function checkFits({ id, release }: Staged, range: string | undefined): Result<void, Status> {
  if (range === undefined || satisfies(release.sourceVersion, range, { includePrerelease: true })) return ok();
  return err(status("NOT_FOUND", "VERSION_NOT_FOUND", `The package holds "${id}" ${release.version}, not ${range}.`));
}

function describeChange(before: Installed | undefined, { id, current: { version } }: Installed): string {
  const earlier = before?.current.version;
  return earlier === undefined || earlier === version
    ? `Installed "${id}" ${version}.`
    : `Updated "${id}" from ${earlier} to ${version}.`;
}
