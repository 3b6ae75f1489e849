import { isDeepStrictEqual } from "node:util";
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from "@nestjs/common";
import { Environment, Log } from "@glowsign/service";
import type { SignSettings } from "@glowsign/settings";
import { SignSettingsFeed } from "../settings/sign-settings.feed.js";
import { type Announcement, announcementOf } from "./announcement.js";

/** Lets other machines find the sign by name, while they can reach it. */
@Injectable()
export class MdnsAnnouncer implements OnApplicationBootstrap, OnModuleDestroy {
  private stopFollowing: (() => Promise<void>) | undefined;
  private announced: Announcement | undefined;
  private withdraw: (() => Promise<void>) | undefined;

  constructor(
    private readonly settings: SignSettingsFeed,
    private readonly environment: Environment,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    this.stopFollowing = this.settings.follow((sign) => this.apply(sign));
  }

  async onModuleDestroy(): Promise<void> {
    await this.stopFollowing?.();
    await this.withdraw?.();
  }

  private async apply({ mdns }: SignSettings): Promise<void> {
    const wanted = announcementOf(mdns, this.environment);
    if (isDeepStrictEqual(wanted, this.announced)) return;
    this.announced = wanted;
    await this.withdraw?.();
    this.withdraw = wanted && (await import("./announce.js")).announce(wanted, this.log);
  }
}
