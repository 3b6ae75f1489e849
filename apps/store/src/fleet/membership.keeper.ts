import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from "@nestjs/common";
import {
  type HubContact,
  HubAnswer,
  type NoteHubAnswerRequest,
  WatchMembershipResponse,
} from "@glowsign/proto/membership";
import { pointerTo } from "@glowsign/manifest";
import { Latest, toFailure } from "@glowsign/rpc";
import { type Cancel, Clock, Log } from "@glowsign/service";
import type { FleetSettings } from "@glowsign/settings";
import { type Result, type Status, status } from "@glowsign/status";
import { BackupsService } from "../backups/backups.service.js";
import { StandingProblems } from "../disk/standing-problems.js";
import { Ledger } from "../installs/ledger/ledger.js";
import { SettingsService } from "../settings/settings.service.js";
import { afterAnswer, belongsTo, isRevoked, suitedTo } from "./membership-rules.js";
import { MembershipFile, type Wanted } from "./membership.file.js";

const WRITE_AGAIN_MS = 30_000;

/** Joins and leaves as the `fleet` settings say, and tells the gateway how the sign stands. */
@Injectable()
export class MembershipKeeper implements OnApplicationBootstrap, OnModuleDestroy {
  readonly standing = new Latest<WatchMembershipResponse>();
  private readonly changes = new Latest<void>();
  private readonly life = new AbortController();
  private readonly errors: StandingProblems;
  private following: Promise<void> | undefined;
  private formerHub: HubContact | undefined;
  private cancelRetry: Cancel | undefined;

  constructor(
    private readonly file: MembershipFile,
    private readonly settings: SettingsService,
    private readonly ledger: Ledger,
    private readonly backups: BackupsService,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    this.errors = new StandingProblems(log, "error");
  }

  /** Undefined while the settings in force may not be the owner's, since leaving cannot be undone. */
  private get fleet(): FleetSettings | undefined {
    const { file, isMakeshift } = this.settings.current;
    const restore = this.backups.lastRestore.value;
    return isMakeshift || !restore || restore.error ? undefined : file.config.sign.fleet;
  }

  onApplicationBootstrap(): void {
    for (const source of [this.settings.state, this.file.state, this.ledger.state, this.backups.lastRestore])
      void this.relay(source.watch(this.life.signal));
    this.following = this.follow();
  }

  async onModuleDestroy(): Promise<void> {
    this.life.abort();
    await this.following;
    this.cancelRetry?.();
  }

  async note(request: NoteHubAnswerRequest): Promise<Result<void, Status>> {
    const noted = await this.file.changeAs(request.credential, (member, all) =>
      this.fleet ? afterAnswer(all, member, this.fleet, request) : all,
    );
    if (noted.isOk() && request.answer === HubAnswer.REVOKED) this.log.warn(revoked());
    this.settings.refreshOverlay();
    return noted;
  }

  private async relay(changes: AsyncIterator<unknown>): Promise<void> {
    while (!(await changes.next()).done) this.changes.set();
  }

  private async follow(): Promise<void> {
    const changes = this.changes.watch(this.life.signal);
    while (!(await changes.next()).done) {
      const error = await this.suit();
      this.standing.set(this.describe(error));
    }
  }

  /** A credential is on disk before the gateway hears of it. */
  private async suit(): Promise<Status | undefined> {
    const { fleet } = this;
    const { member } = this.file.value;
    if (fleet?.url && this.file.damage) return this.file.damage;
    if (!fleet || suitedTo(this.file.value, fleet) === this.file.value) return undefined;
    const written = await this.file.change((membership) => suitedTo(membership, fleet));
    this.errors.update(written.isErr() ? [written.error] : []);
    this.cancelRetry?.();
    if (written.isErr()) {
      this.cancelRetry = this.clock.after(WRITE_AGAIN_MS, () => this.changes.set());
      return written.error;
    }
    if (member?.signId) {
      this.formerHub = { url: member.url, ca: member.ca, credential: member.credential, token: "", name: "" };
      this.log.info(`The sign has left the fleet at ${member.url}, and its own settings are back.`);
    }
    this.settings.refreshOverlay();
    return undefined;
  }

  private describe(failure: Status | undefined): WatchMembershipResponse {
    const { fleet, formerHub } = this;
    if (!fleet) return WatchMembershipResponse.create();
    const { member: kept } = this.file.value;
    const member = kept && belongsTo(kept, fleet) ? kept : undefined;
    const error = failure ?? (isRevoked(this.file.value, fleet) ? revoked() : undefined);
    const { overlay, setAside, file } = this.settings.current;
    return WatchMembershipResponse.create({
      url: fleet.url,
      hub: member && { ...fleet, credential: member.credential },
      error: error && toFailure(error),
      formerHub,
      signId: member?.signId,
      group: member?.group,
      running: overlay && this.hasPluginsOf(overlay.wanted) ? overlay.wanted : undefined,
      managed: overlay?.managed.map(pointerTo),
      plugins: member?.wanted?.plugins,
      setAside: setAside && toFailure(setAside),
      settingsRevision: member && file.revision,
    });
  }

  /** A restore brings plugins of its own. The sign then says that it runs nothing, and the hub sends it all again. */
  private hasPluginsOf({ plugins }: Wanted): boolean {
    const installed = this.file.value.pluginsBefore?.installed ?? this.ledger.plugins;
    return plugins.every(
      ({ id, packageHash }) => installed.find((each) => each.id === id)?.current.packageHash === packageHash,
    );
  }
}

function revoked(): Status {
  return status("UNAUTHENTICATED", "SIGN_REVOKED", "The hub has removed this sign, so its own settings are back.", {
    hint: "To join again, put a new enrolment token in fleet.token. To stay alone, empty fleet.url.",
  });
}
