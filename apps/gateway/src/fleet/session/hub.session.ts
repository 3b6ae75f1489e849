import { isDeepStrictEqual } from "node:util";
import { type ConnectRequest, type ConnectResponse, type Report, toLinkFailure } from "@glowsign/fleet-link";
import { type HubContact, WatchMembershipResponse } from "@glowsign/proto/membership";
import type { Status } from "@glowsign/status";
import type { FleetStatus } from "../fleet.status.js";
import type { SessionParts } from "../session.parts.js";
import { CommandRunner } from "./command.runner.js";
import { Convergence } from "./convergence.js";
import { HealthWatch } from "./health.watch.js";
import { type CallListener, HubCaller } from "./hub.caller.js";
import type { HubConnection } from "./hub.connection.js";
import { LogSender } from "./log.sender.js";
import { PictureSender } from "./picture.sender.js";
import { ReportSender } from "./report.sender.js";
import { screenIn, UsageSender } from "./usage.sender.js";

/** The hub's own comings and goings, which are nothing for an owner to look into. */
const ROUTINE_ENDINGS = ["HUB_CLOSING", "HUB_BUSY"];

/** All that ends with a stream. */
interface Line {
  readonly connection: HubConnection;
  readonly life: AbortController;
  readonly reports: ReportSender;
  readonly pictures: PictureSender;
  readonly logs: LogSender;
}

/** The sign as its hub sees it, for as long as it has one credential. Streams come and go within it. */
export class HubSession implements CallListener {
  private readonly life = new AbortController();
  private readonly convergence: Convergence;
  private readonly commands: CommandRunner;
  private readonly health: HealthWatch;
  private readonly usage: UsageSender;
  private membership = WatchMembershipResponse.create();
  private caller: HubCaller | undefined;
  private line: Line | undefined;
  private trouble: Status | undefined;

  constructor(
    readonly credential: string,
    private readonly parts: SessionParts,
    private readonly status: FleetStatus,
  ) {
    const { signal } = this.life;
    this.convergence = new Convergence(credential, parts, () => this.tell());
    this.commands = new CommandRunner(parts, signal, () => this.convergence.isApplying);
    this.health = new HealthWatch(parts, signal, () => this.line?.reports.update());
    const { store, clock, events, settings } = parts;
    const metered = { store, clock, screen: screenIn(events, signal), timeZone: () => settings.current?.timezone };
    this.usage = new UsageSender(credential, metered, signal, (usage) => this.send({ usage }));
  }

  update(hub: HubContact, membership: WatchMembershipResponse): void {
    this.membership = membership;
    this.convergence.update(membership);
    if (!isDeepStrictEqual(hub, this.caller?.hub)) {
      void this.caller?.close();
      this.hangUp();
      this.trouble = undefined;
      this.caller = new HubCaller(hub, membership.signId !== "", this, this.parts);
    }
    this.tell();
  }

  async close(): Promise<void> {
    this.usage.sendAll();
    this.life.abort();
    this.hangUp();
    this.convergence.forget();
    await this.caller?.close();
  }

  report(): Report {
    const { running } = this.membership;
    const { rejection } = this.convergence;
    return {
      runningId: running?.id ?? "",
      runningRevision: running?.groupRevision ?? 0,
      rejection: rejection && { wantedId: rejection.wantedId, failure: toLinkFailure(rejection.failure) },
      ...this.health.current,
    };
  }

  onMessage(message: ConnectResponse, connection: HubConnection): void {
    const { welcome, wantedState, command, usageStored, watchPicture, watchLog } = message;
    if (welcome) this.pickUp(connection, welcome.usageEveryMs);
    if (wantedState) {
      this.commands.expectNewModes();
      this.convergence.offer(wantedState);
    }
    if (command) void this.commands.take(command).then((answer) => this.send({ answer }));
    if (usageStored) this.usage.noteStored(usageStored);
    if (watchPicture) this.line?.pictures.watch(watchPicture);
    if (watchLog) this.line?.logs.watch(watchLog);
  }

  onEnd(failure: Status): void {
    this.hangUp();
    if (!ROUTINE_ENDINGS.includes(failure.reason)) {
      // The store logs a revocation, once it has acted on it.
      if (![this.trouble?.reason, "SIGN_REVOKED"].includes(failure.reason)) this.parts.log.warn(failure);
      this.trouble = failure;
    }
    this.tell();
  }

  private pickUp(connection: HubConnection, usageEveryMs: number): void {
    this.hangUp();
    const life = new AbortController();
    this.line = {
      connection,
      life,
      reports: new ReportSender(connection, () => this.report(), this.parts.clock, life.signal),
      pictures: new PictureSender(connection, this.parts, life.signal),
      logs: new LogSender(connection, this.parts, life.signal),
    };
    this.trouble = undefined;
    this.parts.log.info(`Connected to the hub at ${this.membership.url}.`);
    // The hub may have changed its mind meanwhile. If it has not, it says so again.
    this.convergence.forget();
    this.usage.sendEvery(usageEveryMs, life.signal);
    this.tell();
  }

  private hangUp(): void {
    this.line?.life.abort();
    this.line = undefined;
  }

  private send(message: ConnectRequest): void {
    this.line?.connection.send(message);
  }

  private tell(): void {
    if (this.life.signal.aborted) return;
    const { isApplying, rejection } = this.convergence;
    const { line, trouble } = this;
    this.status.tell(this.membership, { isConnected: !!line, trouble, isApplying, rejection: rejection?.failure });
    line?.reports.update();
  }
}
