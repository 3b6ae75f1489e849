import { isDeepStrictEqual } from "node:util";
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from "@nestjs/common";
import { ModuleRef } from "@nestjs/core";
import { findWebApp, machineName } from "@glowsign/network";
import { Clock, Environment, Log } from "@glowsign/service";
import { type MqttSettings, parseBroker, type SignSettings } from "@glowsign/settings";
import { EventFeed } from "../events/event.feed.js";
import { SignSettingsFeed } from "../settings/sign-settings.feed.js";
import type { MqttSession } from "./mqtt.session.js";
import { MQTT_OFF, MqttStatus } from "./mqtt.status.js";

/** Keeps a session with the broker that the settings name. With none, no code of MQTT's is even loaded. */
@Injectable()
export class MqttLink implements OnApplicationBootstrap, OnModuleDestroy {
  private stopFollowing: (() => Promise<void>) | undefined;
  private applied: MqttSettings | undefined;
  private session: MqttSession | undefined;

  constructor(
    private readonly settings: SignSettingsFeed,
    private readonly feed: EventFeed,
    private readonly status: MqttStatus,
    private readonly modules: ModuleRef,
    private readonly environment: Environment,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    this.stopFollowing = this.settings.follow((sign) => this.apply(sign));
  }

  async onModuleDestroy(): Promise<void> {
    await this.stopFollowing?.();
    await this.session?.close();
  }

  private async apply(sign: SignSettings): Promise<void> {
    if (isDeepStrictEqual(sign.mqtt, this.applied)) return this.session?.update(sign);
    this.applied = sign.mqtt;
    await this.session?.close(sign.mqtt);
    const url = parseBroker(sign.mqtt.broker);
    this.session = url && (await this.open(url, sign));
    if (!url) this.status.set(MQTT_OFF);
  }

  private async open(url: URL, sign: SignSettings): Promise<MqttSession> {
    const [{ MqttSession }, { MqttCommands }] = await Promise.all([
      import("./mqtt.session.js"),
      import("./commands.js"),
    ]);
    const webApp = findWebApp(this.environment, [`${machineName()}.local`]);
    return new MqttSession(url, sign, {
      feed: this.feed,
      commands: new MqttCommands(this.modules),
      clock: this.clock,
      log: this.log,
      webAppUrl: webApp?.localOnly ? undefined : webApp?.url,
      report: (status) => this.status.set(status),
    });
  }
}
