import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from "@nestjs/common";
import { Log } from "@glowsign/service";
import type { Config } from "@glowsign/settings";
import { err, ok, type Result, type ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { Mutex } from "../disk/mutex.js";
import { cancelled } from "../installs/sources/failures.js";
import { refuseErrors } from "../settings/saving/findings.js";
import { InstanceReviewer } from "../settings/saving/instance.reviewer.js";
import { SchemaBook } from "../settings/secrets/schema.book.js";
import { SettingsService } from "../settings/settings.service.js";
import { MembershipFile, noLongerMember, type Wanted } from "./membership.file.js";
import { isPatched, layOver } from "./overlay.js";
import { PinnedPlugins } from "./pinned-plugins.js";
import type { Offer } from "./read-wanted-state.js";

/** Puts a wanted state in force, whole or not at all. The one write of the membership's file is the switch. */
@Injectable()
export class WantedStateApplier implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly mutex = new Mutex();
  private readonly life = new AbortController();

  constructor(
    private readonly membership: MembershipFile,
    private readonly settings: SettingsService,
    private readonly plugins: PinnedPlugins,
    private readonly reviewer: InstanceReviewer,
    private readonly book: SchemaBook,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    void this.mutex.run(() => this.takeBackPlugins());
  }

  async onModuleDestroy(): Promise<void> {
    this.life.abort();
    await this.mutex.run(() => Promise.resolve());
  }

  apply(credential: string, wantedState: Buffer, call: AbortSignal): Promise<Result<void, Status>> {
    const signal = AbortSignal.any([call, this.life.signal]);
    return this.mutex.run(async () => {
      const { readWantedState } = await import("./read-wanted-state.js");
      const applied = await readWantedState(wantedState).asyncAndThen((offer) => this.take(credential, offer, signal));
      if (applied.isErr()) await this.takeBackPlugins();
      return applied.mapErr((failure) => (signal.aborted ? calledOff() : failure));
    });
  }

  private take(credential: string, offer: Offer, signal: AbortSignal): ResultAsync<void, Status> {
    return safeTryOn(this, async function* () {
      if (this.membership.value.member?.credential !== credential) return err(noLongerMember());
      // Settings that cannot be used are found before anything is downloaded.
      yield* layOver(this.settings.current.file, offer.wanted);
      yield* this.book.awaitRunner();
      const wanted = { ...offer.wanted, plugins: yield* this.plugins.install(offer.pins, signal) };
      return await this.settings.inTurn(() => this.commit(credential, { ...offer, wanted }, signal));
    });
  }

  private commit(credential: string, { wanted, group }: Offer, signal: AbortSignal): ResultAsync<void, Status> {
    return safeTryOn(this, async function* () {
      const { config } = yield* layOver(this.settings.current.file, wanted);
      yield* this.review(wanted, config);
      if (signal.aborted) return err(cancelled());
      yield* this.membership.changeAs(credential, (member) => ({ member: { ...member, group, wanted } }));
      this.settings.refreshOverlay();
      this.log.info(`Revision ${wanted.groupRevision} of the hub's group "${group}" is in force.`);
      return ok();
    });
  }

  /** Only what the hub changes is held against it. An instance that the owner has broken must not hold up a fleet. */
  private review(wanted: Wanted, after: Config): ResultAsync<void, Status> {
    const { config } = this.settings.current;
    const repinned = wanted.plugins.filter(({ id, version }) => this.membership.pinOf(id) !== version);
    const isRepinned = (plugin: string): boolean => repinned.some(({ id }) => id === plugin);
    const wasSound = (name: string): boolean => !config.instances.some((each) => each.name === name && each.error);
    const blameless = after.instances.filter(({ name, plugin }) => !isPatched(wanted, name) && !isRepinned(plugin));
    const unchanged = config.instances.filter(({ plugin }) => !isRepinned(plugin));
    const malformed = after.instances.flatMap(({ name, error }) =>
      error && isPatched(wanted, name) && wasSound(name) ? [{ status: error, isError: true }] : [],
    );
    return this.reviewer
      .review({ ...config, instances: [...blameless, ...unchanged] }, after, { tolerates: [] })
      .andThen((findings) =>
        refuseErrors([
          ...malformed,
          ...findings.map(({ status: found, isError }) => ({
            status: { ...found, message: `The instance "${String(found.path?.[1])}": ${found.message}` },
            isError,
          })),
        ]),
      );
  }

  private async takeBackPlugins(): Promise<void> {
    const taken = await this.plugins.takeBack();
    if (taken.isErr()) this.log.error(taken.error);
  }
}

/** The gateway takes this for a store that is away, and asks again if it still wants to. */
function calledOff(): Status {
  return status("UNAVAILABLE", "SERVICE_UNAVAILABLE", "The store stopped applying the hub's settings.");
}
