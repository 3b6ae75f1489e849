import { BackupService } from "../generated/glowsign/hub/v1/backups_pb.js";
import { CommandService } from "../generated/glowsign/hub/v1/commands_pb.js";
import { ConfigService } from "../generated/glowsign/hub/v1/config_pb.js";
import { EnrolmentService } from "../generated/glowsign/hub/v1/enrolments_pb.js";
import { EventService } from "../generated/glowsign/hub/v1/events_pb.js";
import { GroupService } from "../generated/glowsign/hub/v1/groups_pb.js";
import { MonitoringService } from "../generated/glowsign/hub/v1/monitoring_pb.js";
import { RecordService } from "../generated/glowsign/hub/v1/records_pb.js";
import { RolloutService } from "../generated/glowsign/hub/v1/rollouts_pb.js";
import { FleetService } from "../generated/glowsign/hub/v1/signs_pb.js";
import { AccessService } from "../generated/glowsign/v1/access_pb.js";

export * from "../generated/glowsign/hub/v1/backups_pb.js";
export * from "../generated/glowsign/hub/v1/commands_pb.js";
export * from "../generated/glowsign/hub/v1/config_pb.js";
export * from "../generated/glowsign/hub/v1/enrolments_pb.js";
export * from "../generated/glowsign/hub/v1/events_pb.js";
export * from "../generated/glowsign/hub/v1/groups_pb.js";
export * from "../generated/glowsign/hub/v1/monitoring_pb.js";
export * from "../generated/glowsign/hub/v1/records_pb.js";
export * from "../generated/glowsign/hub/v1/rollouts_pb.js";
export * from "../generated/glowsign/hub/v1/signs_pb.js";

/** All that a hub serves to its operators, by the names that a client has for them. */
export const HUB_SERVICES = {
  main: FleetService,
  access: AccessService,
  backups: BackupService,
  commands: CommandService,
  config: ConfigService,
  enrolments: EnrolmentService,
  events: EventService,
  groups: GroupService,
  monitoring: MonitoringService,
  records: RecordService,
  rollouts: RolloutService,
} as const;
