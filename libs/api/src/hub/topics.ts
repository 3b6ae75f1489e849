import type { CommandsReply } from "./command-replies.js";
import type { GroupsReply } from "./group-replies.js";
import type { HubHealthReply } from "./health-replies.js";
import type { AuditReply } from "./record-replies.js";
import type { RolloutsReply } from "./rollout-replies.js";
import type { FleetOverviewReply } from "./sign-replies.js";

/** The hub's `GET /events?topics=` works as a sign's does (see events.ts), with these topics. */
export interface HubTopicValues {
  readonly overview: FleetOverviewReply;
  readonly groups: GroupsReply;
  readonly rollouts: RolloutsReply;
  readonly commands: CommandsReply;
  readonly audit: AuditReply;
  readonly health: HubHealthReply;
}

export type HubTopic = keyof HubTopicValues;

/** The GET route that gives the same value. A topic needs the role that its route does. */
export const HUB_TOPIC_ROUTES: Readonly<Record<HubTopic, string>> = {
  overview: "/overview",
  groups: "/groups",
  rollouts: "/rollouts",
  commands: "/commands",
  audit: "/audit",
  health: "/health",
};
