import { Injectable } from "@nestjs/common";
import { DisplayClient, MembershipClient, NotificationClient, OnDemandClient } from "@glowsign/rpc";
import { Clock, Log } from "@glowsign/service";
import { EventFeed } from "../events/event.feed.js";
import { SignSettingsFeed } from "../settings/sign-settings.feed.js";
import { LogFeed } from "../telemetry/log.feed.js";

/** All that a hub can reach of the sign. A session is loaded on need, so Nest cannot hand it these itself. */
@Injectable()
export class SessionParts {
  constructor(
    readonly store: MembershipClient,
    readonly onDemand: OnDemandClient,
    readonly notifications: NotificationClient,
    readonly display: DisplayClient,
    readonly events: EventFeed,
    readonly logs: LogFeed,
    readonly settings: SignSettingsFeed,
    readonly clock: Clock,
    readonly log: Log,
  ) {}
}
