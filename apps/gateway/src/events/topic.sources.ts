import { Injectable } from "@nestjs/common";
import type { HealthReply, ServiceHealth, Topic, TopicValues } from "@glowsign/api";
import { GetDisplayStatusResponse } from "@glowsign/proto/display";
import { ProcessServiceService } from "@glowsign/proto/process";
import {
  byService,
  Connections,
  createClient,
  DisplayClient,
  FontClient,
  NotificationClient,
  OnDemandClient,
  OperationClient,
  PluginClient,
  SERVICE_NAMES,
  type ServiceName,
  SettingsClient,
  UploadClient,
  WallClient,
} from "@glowsign/rpc";
import { Clock, Environment } from "@glowsign/service";
import { ok, type Result, type Status } from "@glowsign/status";
import { toDisplayStatus } from "../display/display-status.js";
import { FleetStatus } from "../fleet/fleet.status.js";
import { toFonts } from "../fonts/font-replies.js";
import { PATIENCE_MS } from "../health/services.controller.js";
import { toOperations } from "../installs/operation-replies.js";
import { MqttStatus } from "../mqtt/mqtt.status.js";
import { toInstalledPlugins, toInstances } from "../plugins/plugin-replies.js";
import { toModes, toNotifications, toOnDemandInfo, toQueue } from "../scheduling/scheduling-replies.js";
import { toSettingsStatus } from "../settings/settings-status.js";
import { toUploads } from "../uploads/upload-replies.js";
import { toSyncStatus } from "../wall/wall-replies.js";
import { follow, type OpenWatch } from "./follow.js";

/** Publishes a topic's value, and each new one, until the signal is aborted. */
type Source<T> = (signal: AbortSignal, publish: (value: Result<T, Status>) => void) => void;

const DOWN: ServiceHealth = { status: "down", pid: null };

/** Where each topic's values come from. */
@Injectable()
export class TopicSources {
  readonly byTopic: { readonly [Name in Topic]: Source<TopicValues[Name]> };

  constructor(
    private readonly connections: Connections,
    private readonly clock: Clock,
    environment: Environment,
    display: DisplayClient,
    onDemand: OnDemandClient,
    notifications: NotificationClient,
    plugins: PluginClient,
    settings: SettingsClient,
    operations: OperationClient,
    fonts: FontClient,
    uploads: UploadClient,
    wall: WallClient,
    mqtt: MqttStatus,
    fleet: FleetStatus,
  ) {
    this.byTopic = {
      display: sourceOf(
        (options) => display.watchDisplayStatus({}, options),
        ({ status = GetDisplayStatusResponse.create() }) => toDisplayStatus(status, environment),
      ),
      on_demand: sourceOf(
        (options) => onDemand.watchOnDemand({}, options),
        ({ state }) => toOnDemandInfo(state),
      ),
      queue: sourceOf(
        (options) => onDemand.watchOnDemand({}, options),
        ({ state }) => toQueue(state),
      ),
      notifications: sourceOf((options) => notifications.watchNotifications({}, options), toNotifications),
      modes: sourceOf((options) => onDemand.watchModes({}, options), toModes),
      instances: sourceOf((options) => plugins.watchInstanceHealth({}, options), toInstances),
      services: (signal, publish) => this.followServices(signal, (health) => publish(ok(health))),
      settings: sourceOf((options) => settings.watchSettings({}, options), toSettingsStatus),
      plugins: sourceOf((options) => plugins.watchPlugins({}, options), toInstalledPlugins),
      operations: sourceOf((options) => operations.watchOperations({}, options), toOperations),
      fonts: sourceOf((options) => fonts.watchFonts({}, options), toFonts),
      uploads: sourceOf((options) => uploads.watchUploads({}, options), toUploads),
      wall: sourceOf((options) => wall.watchWall({}, options), toSyncStatus),
      mqtt: sourceOf(
        ({ signal }) => mqtt.stream(signal, (status) => status),
        (status) => status,
      ),
      fleet: sourceOf(
        ({ signal }) => fleet.stream(signal, (status) => status),
        (status) => status,
      ),
    };
  }

  /** A service is up for as long as a call to it stays open. */
  private followServices(signal: AbortSignal, publish: (health: HealthReply) => void): void {
    const known = new Map<ServiceName, ServiceHealth>();
    const note = (name: ServiceName, health: ServiceHealth): void => {
      known.set(name, health);
      if (known.size === SERVICE_NAMES.length) publish({ services: byService((each) => known.get(each) ?? DOWN) });
    };
    for (const name of SERVICE_NAMES) {
      const client = createClient(this.connections, name, ProcessServiceService);
      follow(
        (options) => client.watchProcess({}, options),
        signal,
        (message) => note(name, message.isOk() ? { status: "up", pid: message.value.pid } : DOWN),
      );
    }
    const stopWaiting = this.clock.after(PATIENCE_MS, () => {
      for (const name of SERVICE_NAMES) if (!known.has(name)) note(name, DOWN);
    });
    signal.addEventListener("abort", stopWaiting, { once: true });
  }
}

function sourceOf<Message, Value>(open: OpenWatch<Message>, toValue: (message: Message) => Value): Source<Value> {
  return (signal, publish) => follow(open, signal, (message) => publish(message.map(toValue)));
}
