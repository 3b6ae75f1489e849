import { Injectable } from "@nestjs/common";
import { err, ok, type Result, type ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { Ledger } from "../ledger/ledger.js";
import { BundledRegistry } from "../market/bundled.registry.js";
import type { Ending, RequestTo, Run } from "../operations/operation.js";
import { Installer } from "./installer.js";
import { Purge } from "./purge.js";
import { Switchboard } from "./switchboard.js";

/** Does the work of an operation. Any of it may be run again after a crash. */
@Injectable()
export class Changes {
  constructor(
    private readonly installer: Installer,
    private readonly switchboard: Switchboard,
    private readonly ledger: Ledger,
    private readonly bundled: BundledRegistry,
    private readonly purge: Purge,
  ) {}

  async make(run: Run): Promise<Result<Ending, Status>> {
    const { id, request } = run.operation;
    if (request.kind === "uninstall") return this.switchboard.exclusively(() => this.uninstall(run, request));
    if (this.ledger.hasSwitched(id)) return ok({ outcome: `The ${request.kind} was made before the sign restarted.` });
    switch (request.kind) {
      case "install":
        return this.installer.install(run, request);
      case "update":
        return this.installer.update(run, request);
      case "rollback":
        return this.switchboard.exclusively(() => this.rollBack(run, request));
    }
  }

  /** The two versions change places, so a second rollback undoes the first. */
  private rollBack(run: Run, { pluginId: id, from }: RequestTo<"rollback">): ResultAsync<Ending, Status> {
    return safeTryOn(this, async function* () {
      const { current, previous, seen } = yield* this.ledger.find(id);
      if (from !== undefined && from !== current.packageHash)
        return ok({ outcome: `"${id}" has been replaced since.` });
      if (!previous) {
        const hint = "Ask for a version by its number, with an update.";
        return err(status("FAILED_PRECONDITION", "NO_PREVIOUS_VERSION", `"${id}" has no previous version.`, { hint }));
      }
      const next = {
        ...{ id, current: previous, previous: current, shunned: current.sourceVersion },
        seen: previous.source.url === current.source.url ? seen : {},
      };
      yield* this.switchboard.switchTo(run, next, true);
      const why = run.operation.automatic ? ", because it failed where the older one had worked" : "";
      return ok({ outcome: `Rolled "${id}" back from ${current.version} to ${previous.version}${why}.` });
    });
  }

  private uninstall(run: Run, { pluginId: id, purge }: RequestTo<"uninstall">): ResultAsync<Ending, Status> {
    return safeTryOn(this, async function* () {
      if (!this.ledger.hasSwitched(run.operation.id)) {
        yield* this.ledger.find(id);
        if (purge) yield* this.purge.check();
        yield* this.switchboard.remove(run, id, (await this.bundled.entry(id))?.versions[0]?.version);
      }
      if (purge) yield* this.purge.run(id);
      return ok({ outcome: purge ? `Removed "${id}" and its settings.` : `Removed "${id}". Its settings are kept.` });
    });
  }
}
