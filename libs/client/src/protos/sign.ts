import { AccessService } from "../generated/glowsign/v1/access_pb.js";
import { BackupService } from "../generated/glowsign/v1/backups_pb.js";
import { CacheService } from "../generated/glowsign/v1/cache_pb.js";
import { EventService } from "../generated/glowsign/v1/events_pb.js";
import { FontService } from "../generated/glowsign/v1/fonts_pb.js";
import { ImportService } from "../generated/glowsign/v1/imports_pb.js";
import { InstanceService } from "../generated/glowsign/v1/instances_pb.js";
import { MembershipService } from "../generated/glowsign/v1/membership_pb.js";
import { MonitoringService } from "../generated/glowsign/v1/monitoring_pb.js";
import { NotificationService } from "../generated/glowsign/v1/notifications_pb.js";
import { OperationService } from "../generated/glowsign/v1/operations_pb.js";
import { PageService } from "../generated/glowsign/v1/pages_pb.js";
import { PluginService } from "../generated/glowsign/v1/plugins_pb.js";
import { PresetService } from "../generated/glowsign/v1/presets_pb.js";
import { PreviewService } from "../generated/glowsign/v1/previews_pb.js";
import { RegistryService } from "../generated/glowsign/v1/registries_pb.js";
import { RuntimeService } from "../generated/glowsign/v1/runtime_pb.js";
import { ScheduleService } from "../generated/glowsign/v1/schedule_pb.js";
import { SettingsService } from "../generated/glowsign/v1/settings_pb.js";
import { SignService } from "../generated/glowsign/v1/sign_pb.js";
import { TestPatternService } from "../generated/glowsign/v1/test_patterns_pb.js";
import { UploadService } from "../generated/glowsign/v1/uploads_pb.js";
import { WallService } from "../generated/glowsign/v1/wall_pb.js";

export * from "../generated/glowsign/v1/access_pb.js";
export * from "../generated/glowsign/v1/backups_pb.js";
export * from "../generated/glowsign/v1/cache_pb.js";
export * from "../generated/glowsign/v1/common_pb.js";
export * from "../generated/glowsign/v1/events_pb.js";
export * from "../generated/glowsign/v1/fonts_pb.js";
export * from "../generated/glowsign/v1/imports_pb.js";
export * from "../generated/glowsign/v1/instances_pb.js";
export * from "../generated/glowsign/v1/membership_pb.js";
export * from "../generated/glowsign/v1/monitoring_pb.js";
export * from "../generated/glowsign/v1/notifications_pb.js";
export * from "../generated/glowsign/v1/operations_pb.js";
export * from "../generated/glowsign/v1/pages_pb.js";
export * from "../generated/glowsign/v1/plugins_pb.js";
export * from "../generated/glowsign/v1/presets_pb.js";
export * from "../generated/glowsign/v1/previews_pb.js";
export * from "../generated/glowsign/v1/registries_pb.js";
export * from "../generated/glowsign/v1/rest_pb.js";
export * from "../generated/glowsign/v1/runtime_pb.js";
export * from "../generated/glowsign/v1/schedule_pb.js";
export * from "../generated/glowsign/v1/settings_pb.js";
export * from "../generated/glowsign/v1/sign_pb.js";
export * from "../generated/glowsign/v1/test_patterns_pb.js";
export * from "../generated/glowsign/v1/uploads_pb.js";
export * from "../generated/glowsign/v1/wall_pb.js";

/** All that a sign serves, by the names that a client has for them. */
export const SIGN_SERVICES = {
  main: SignService,
  access: AccessService,
  backups: BackupService,
  cache: CacheService,
  events: EventService,
  fonts: FontService,
  imports: ImportService,
  instances: InstanceService,
  membership: MembershipService,
  monitoring: MonitoringService,
  notifications: NotificationService,
  operations: OperationService,
  pages: PageService,
  plugins: PluginService,
  presets: PresetService,
  previews: PreviewService,
  registries: RegistryService,
  runtime: RuntimeService,
  schedule: ScheduleService,
  settings: SettingsService,
  testPatterns: TestPatternService,
  uploads: UploadService,
  wall: WallService,
} as const;
