import { AccessServiceService, AccountServiceService, TokenServiceService } from "@glowsign/proto/access";
import { BackupServiceService } from "@glowsign/proto/backups";
import { BroadcastServiceService } from "@glowsign/proto/broadcast";
import { CacheServiceService, HttpServiceService } from "@glowsign/proto/cache";
import { DisplayServiceService } from "@glowsign/proto/display";
import { HoursServiceService } from "@glowsign/proto/hours";
import { ImportServiceService } from "@glowsign/proto/imports";
import {
  MarketServiceService,
  OperationServiceService,
  PackageServiceService,
  VettingServiceService,
} from "@glowsign/proto/installs";
import { FontServiceService, ThumbnailServiceService } from "@glowsign/proto/pictures";
import { LeaseServiceService } from "@glowsign/proto/leases";
import { MembershipServiceService } from "@glowsign/proto/membership";
import { FieldServiceService, PluginServiceService } from "@glowsign/proto/plugins";
import { ReelServiceService } from "@glowsign/proto/reels";
import {
  NotificationServiceService,
  OnDemandServiceService,
  PageServiceService,
  TimedRequestServiceService,
} from "@glowsign/proto/scheduling";
import {
  ConfigServiceService,
  InstanceServiceService,
  PresetServiceService,
  SchemaServiceService,
} from "@glowsign/proto/settings";
import { AssetServiceService, RecordServiceService, SettingsServiceService } from "@glowsign/proto/store";
import { TestPatternServiceService } from "@glowsign/proto/test_patterns";
import { UploadServiceService } from "@glowsign/proto/uploads";
import { WallServiceService } from "@glowsign/proto/wall";
import { clientOf } from "./rpc.client.js";

// List the ones that a module uses among its providers.

export class SettingsClient extends clientOf("store", SettingsServiceService) {}
export class ConfigClient extends clientOf("store", ConfigServiceService) {}
export class InstanceClient extends clientOf("store", InstanceServiceService) {}
export class PresetClient extends clientOf("store", PresetServiceService) {}
export class ImportClient extends clientOf("store", ImportServiceService) {}
export class MembershipClient extends clientOf("store", MembershipServiceService) {}
export class RecordClient extends clientOf("store", RecordServiceService) {}
export class AccessClient extends clientOf("store", AccessServiceService) {}
export class AccountClient extends clientOf("store", AccountServiceService) {}
export class TokenClient extends clientOf("store", TokenServiceService) {}
export class AssetClient extends clientOf("store", AssetServiceService) {}
export class UploadClient extends clientOf("store", UploadServiceService) {}
export class BackupClient extends clientOf("store", BackupServiceService) {}
export class OperationClient extends clientOf("store", OperationServiceService) {}
export class MarketClient extends clientOf("store", MarketServiceService) {}
export class PackageClient extends clientOf("store", PackageServiceService) {}

export class HttpClient extends clientOf("cache", HttpServiceService) {}
export class CacheClient extends clientOf("cache", CacheServiceService) {}

export class ReelClient extends clientOf("runner", ReelServiceService) {}
export class PluginClient extends clientOf("runner", PluginServiceService) {}
export class FieldClient extends clientOf("runner", FieldServiceService) {}
export class FontClient extends clientOf("runner", FontServiceService) {}
export class ThumbnailClient extends clientOf("runner", ThumbnailServiceService) {}
export class SchemaClient extends clientOf("runner", SchemaServiceService) {}
export class VettingClient extends clientOf("runner", VettingServiceService) {}

export class BroadcastClient extends clientOf("scheduler", BroadcastServiceService) {}
export class OnDemandClient extends clientOf("scheduler", OnDemandServiceService) {}
export class HoursClient extends clientOf("scheduler", HoursServiceService) {}
export class LeaseClient extends clientOf("scheduler", LeaseServiceService) {}
export class TimedRequestClient extends clientOf("scheduler", TimedRequestServiceService) {}
export class NotificationClient extends clientOf("scheduler", NotificationServiceService) {}
export class TestPatternClient extends clientOf("scheduler", TestPatternServiceService) {}
export class WallClient extends clientOf("scheduler", WallServiceService) {}
export class PageClient extends clientOf("scheduler", PageServiceService) {}

export class DisplayClient extends clientOf("display", DisplayServiceService) {}
