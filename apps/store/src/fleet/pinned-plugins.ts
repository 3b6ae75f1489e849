import { Injectable } from "@nestjs/common";
import type { PluginVersion } from "@glowsign/fleet-proto";
import { Install } from "@glowsign/proto/installs";
import { err, ok, type Result, ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { Switchboard } from "../installs/changes/switchboard.js";
import { type Installed, Ledger } from "../installs/ledger/ledger.js";
import { BundledRegistry } from "../installs/market/bundled.registry.js";
import { OperationDesk } from "../installs/operations/operation.desk.js";
import { isOpen } from "../installs/operations/operation.js";
import { OperationLog } from "../installs/operations/operation.log.js";
import { type Order, readOrder } from "../installs/operations/read-order.js";
import { cancelled } from "../installs/sources/failures.js";
import { isSameSource } from "../installs/sources/source.js";
import { MembershipFile, type Wanted } from "./membership.file.js";

/** Installs the versions that a hub asks for, as ordinary operations, and takes them back if the rest cannot follow. */
@Injectable()
export class PinnedPlugins {
  constructor(
    private readonly membership: MembershipFile,
    private readonly ledger: Ledger,
    private readonly bundled: BundledRegistry,
    private readonly desk: OperationDesk,
    private readonly operations: OperationLog,
    private readonly switchboard: Switchboard,
  ) {}

  /** What was installed before is on disk first, so that `takeBack` works after a power cut too. */
  install(pins: readonly PluginVersion[], signal: AbortSignal): ResultAsync<Wanted["plugins"], Status> {
    return safeTryOn(this, async function* () {
      const pluginsBefore = { pinned: pins.map(({ id }) => id), installed: [...this.ledger.plugins] };
      for (const pin of pins) {
        const order = yield* this.orderFor(pin);
        if (await this.isAtHand(pin, order)) continue;
        yield* this.membership.change((membership) => ({ ...membership, pluginsBefore }));
        yield* (await this.carryOut(order, signal)).mapErr((cause) => notInstalled(pin, cause));
        if (!(await this.isAtHand(pin, order))) return err(notInstalled(pin, otherPlugin()));
      }
      return ok(
        pins.map(({ id, version }) => ({ id, version, packageHash: this.ledger.get(id)?.current.packageHash })),
      );
    });
  }

  /** Undoes the installs of a wanted state that never came into force. */
  async takeBack(): Promise<Result<void, Status>> {
    const { pluginsBefore } = this.membership.value;
    if (!pluginsBefore) return ok();
    for (const { id, isForHub } of this.operations.open) if (isForHub) (await this.desk.cancel(id)).unwrapOr(undefined);
    await this.switchboard.exclusively(async () => {
      const affected = new Set(pluginsBefore.pinned);
      // A Set's loop also visits what is added during it.
      for (const id of affected) {
        const [now, before] = [this.ledger.get(id), pluginsBefore.installed.find((each) => each.id === id)];
        if (!now || !isOneSwitchAfter(now, before)) continue;
        for (const needed of Object.keys(now.current.requires)) affected.add(needed);
        await this.switchboard.putBack(id, before && withoutPrevious(before));
      }
    });
    return this.membership.change(({ pluginsBefore: _, ...membership }) => membership);
  }

  private orderFor({ id, version, url, path, registry, token }: PluginVersion): Result<Order, Status> {
    const given = (text: string): string | undefined => (text === "" ? undefined : text);
    const source = url ? { url, path: given(path), token: given(token) } : { pluginId: id, registry: given(registry) };
    const install = Install.create({ ...source, version, prerelease: true, replace: true });
    return readOrder({ install }, this.ledger).map(({ request, access }) => ({
      request: { ...request, pluginId: id },
      access,
      isForHub: true,
    }));
  }

  private async isAtHand({ id, version }: PluginVersion, { request }: Order): Promise<boolean> {
    const source = request.kind === "install" ? request.source : undefined;
    const { current } = this.ledger.get(id) ?? {};
    if (current) return current.sourceVersion === version && (!source || isSameSource(source, current.source));
    return !source && (await this.bundled.entry(id))?.versions[0]?.version === version;
  }

  private async carryOut(order: Order, signal: AbortSignal): Promise<Result<void, Status>> {
    const begun = await this.desk.begin(order);
    if (begun.isErr()) return err(begun.error);
    for await (const all of this.operations.latest.watch(signal)) {
      const operation = all.find(({ id }) => id === begun.value);
      if (operation && isOpen(operation)) continue;
      return operation?.state === "completed" ? ok() : err(operation?.error ?? cancelled());
    }
    return err(cancelled());
  }
}

/** Only then is the earlier package still on the shelf. */
function isOneSwitchAfter({ current, previous }: Installed, before: Installed | undefined): boolean {
  const earlier = before?.current.packageHash;
  return current.packageHash !== earlier && previous?.packageHash === earlier;
}

/** The version that was kept for a rollback has made way for the one that is now put back. */
function withoutPrevious({ previous: _, ...installed }: Installed): Installed {
  return installed;
}

function notInstalled({ id, version }: PluginVersion, cause: Status): Status {
  return status(cause.code, cause.reason, `"${id}" ${version} could not be installed.`, { cause, hint: cause.hint });
}

function otherPlugin(): Status {
  return status("FAILED_PRECONDITION", "WRONG_VERSION", "Its source gave another version.");
}
