// GET /events?topics=display,modes is a stream of server-sent events. An event is named after its topic, and its data
// is an Envelope of the topic's whole value: first as it is, then on each change. It is an error while the service that
// owns the value is down. A slow reader skips to the newest value of each topic.
import type { DisplayStatusReply } from "./display-replies.js";
import type { FontsReply } from "./font-replies.js";
import type { HealthReply } from "./health-replies.js";
import type { OperationsReply } from "./install-replies.js";
import type { MembershipReply } from "./membership-replies.js";
import type { MqttStatusReply } from "./mqtt-replies.js";
import type { InstalledPluginsReply, InstancesReply } from "./plugin-replies.js";
import type { ModesReply, NotificationsReply, OnDemandInfo, QueueReply } from "./scheduling-replies.js";
import type { SettingsStatusReply } from "./settings-replies.js";
import type { UploadsReply } from "./upload-replies.js";
import type { SyncStatusReply } from "./wall-replies.js";

export interface TopicValues {
  /** Time passing is not a change, here or in `on_demand`: count on from `elapsed`. */
  readonly display: DisplayStatusReply;
  readonly on_demand: OnDemandInfo;
  readonly queue: QueueReply;
  readonly notifications: NotificationsReply;
  readonly modes: ModesReply;
  readonly instances: InstancesReply;
  readonly services: HealthReply;
  readonly settings: SettingsStatusReply;
  readonly plugins: InstalledPluginsReply;
  readonly operations: OperationsReply;
  readonly fonts: FontsReply;
  readonly uploads: UploadsReply;
  readonly wall: SyncStatusReply;
  readonly mqtt: MqttStatusReply;
  readonly fleet: MembershipReply;
}

export type Topic = keyof TopicValues;

/** The GET route that gives the same value. A topic needs the role that its route does. */
export const TOPIC_ROUTES: Readonly<Record<Topic, string>> = {
  display: "/display/status",
  on_demand: "/display/on-demand-info",
  queue: "/display/queue",
  notifications: "/notify",
  modes: "/display/modes",
  instances: "/plugins/health",
  services: "/health",
  settings: "/config/status",
  plugins: "/plugins/installed",
  operations: "/plugins/operation/history",
  fonts: "/fonts/catalog",
  uploads: "/uploads",
  wall: "/sync/status",
  mqtt: "/mqtt/status",
  fleet: "/fleet/status",
};

export const TOPICS = Object.keys(TOPIC_ROUTES) as readonly Topic[];

/** Every event stream has an event of this name this often, so that a reader can tell a quiet sign from a lost one. */
export const KEEP_ALIVE_EVENT = "alive";
export const KEEP_ALIVE_MS = 15_000;
