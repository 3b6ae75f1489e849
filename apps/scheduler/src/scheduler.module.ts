import { Module } from "@nestjs/common";
import { BackupClient, RecordClient, ReelClient, SettingsClient } from "@glowsign/rpc";
import { BroadcastController } from "./broadcast/broadcast.controller.js";
import { Broadcaster } from "./broadcast/broadcaster.js";
import { CardShelf } from "./cards/card.shelf.js";
import { Changes } from "./conductor/changes.js";
import { Conductor } from "./conductor/conductor.js";
import { SettingsFollower } from "./conductor/settings.follower.js";
import { SituationSource } from "./conductor/situation.source.js";
import { History } from "./history/history.js";
import { HoursController } from "./hours/hours.controller.js";
import { CatalogueFollower } from "./inventory/catalogue.follower.js";
import { Inventory } from "./inventory/inventory.js";
import { LeaseController } from "./leases/lease.controller.js";
import { NotificationController } from "./notifications/notification.controller.js";
import { OnDemandController } from "./on-demand/on-demand.controller.js";
import { PageBook } from "./pages/page.book.js";
import { PageController } from "./pages/page.controller.js";
import { RestoreFollower } from "./requests/restore.follower.js";
import { TestPatternController } from "./test-patterns/test-pattern.controller.js";
import { TimedRequestBook } from "./timed-requests/timed-request.book.js";
import { TimedRequestController } from "./timed-requests/timed-request.controller.js";
import { WallController } from "./wall/wall.controller.js";
import { Wall } from "./wall/wall.js";

@Module({
  controllers: [
    BroadcastController,
    HoursController,
    LeaseController,
    NotificationController,
    OnDemandController,
    PageController,
    TestPatternController,
    TimedRequestController,
    WallController,
  ],
  providers: [
    BackupClient,
    Broadcaster,
    CardShelf,
    CatalogueFollower,
    Changes,
    Conductor,
    History,
    Inventory,
    PageBook,
    RecordClient,
    ReelClient,
    RestoreFollower,
    SettingsClient,
    SettingsFollower,
    SituationSource,
    TimedRequestBook,
    Wall,
  ],
})
export class SchedulerModule {}
