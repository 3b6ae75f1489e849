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
import { ProcessServiceService } from "@glowsign/proto/process";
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
import { TelemetryServiceService } from "@glowsign/proto/telemetry";
import { TestPatternServiceService } from "@glowsign/proto/test_patterns";
import { UploadServiceService } from "@glowsign/proto/uploads";
import { WallServiceService } from "@glowsign/proto/wall";
import type { Contract, ServiceName } from "./contract.js";

type Callers = readonly ServiceName[];

/** Who may call each method, by its path. One that is not here refuses everyone. */
export const CALLERS: ReadonlyMap<string, Callers> = new Map([
  ...allow(ProcessServiceService, { getProcess: ["gateway"], watchProcess: ["gateway"] }),
  ...allow(TelemetryServiceService, { watchLog: ["gateway"], getMetrics: ["gateway"] }),

  // The store
  ...allow(SettingsServiceService, { watchSettings: ["gateway", "scheduler", "cache"], watchInstances: ["runner"] }),
  ...allow(ConfigServiceService, {
    getSignSettings: ["gateway"],
    patchSignSettings: ["gateway"],
    getControls: ["gateway"],
    setControls: ["gateway"],
    getConfigText: ["gateway"],
    checkConfigText: ["gateway"],
    saveConfigText: ["gateway"],
    replaceConfig: ["gateway"],
    listVersions: ["gateway"],
    getVersion: ["gateway"],
    restoreVersion: ["gateway"],
  }),
  ...allow(InstanceServiceService, {
    listPlaylist: ["gateway"],
    getInstance: ["gateway"],
    saveInstance: ["gateway"],
    toggleInstance: ["gateway"],
    resetInstance: ["gateway"],
    removeInstance: ["gateway"],
    exportInstance: ["gateway"],
    importInstance: ["gateway"],
    previewInstance: ["gateway"],
  }),
  ...allow(PresetServiceService, {
    listPresets: ["gateway"],
    savePreset: ["gateway"],
    applyPreset: ["gateway"],
    deletePreset: ["gateway"],
  }),
  ...allow(MembershipServiceService, {
    watchMembership: ["gateway"],
    noteHubAnswer: ["gateway"],
    applyWantedState: ["gateway"],
    getMergedSettings: ["gateway"],
    getUnsentUsage: ["gateway"],
    keepUnsentUsage: ["gateway"],
  }),
  ...allow(ImportServiceService, { importLedMatrix: ["gateway"] }),
  ...allow(RecordServiceService, {
    getRecord: ["scheduler", "runner"],
    listRecords: ["scheduler", "runner"],
    putRecord: ["scheduler", "runner"],
    deleteRecord: ["scheduler", "runner"],
  }),
  ...allow(AccessServiceService, { watchCredentials: ["gateway"], getOwnerToken: ["gateway"] }),
  ...allow(AccountServiceService, {
    signIn: ["gateway"],
    signOut: ["gateway"],
    listAccounts: ["gateway"],
    createAccount: ["gateway"],
    updateAccount: ["gateway"],
    deleteAccount: ["gateway"],
    getClaimCode: ["gateway"],
  }),
  ...allow(TokenServiceService, { listTokens: ["gateway"], createToken: ["gateway"], revokeToken: ["gateway"] }),
  ...allow(AssetServiceService, {
    watchAssets: ["runner"],
    readAsset: ["runner"],
    putFont: ["gateway"],
    deleteFont: ["gateway"],
  }),
  ...allow(UploadServiceService, {
    watchUploads: ["runner", "gateway"],
    readUpload: ["runner"],
    listUploads: ["gateway"],
    putUpload: ["gateway"],
    deleteUpload: ["gateway"],
  }),
  ...allow(BackupServiceService, {
    exportBackup: ["gateway"],
    beginImport: ["gateway"],
    feedImport: ["gateway"],
    endImport: ["gateway"],
    watchRestores: ["gateway", "scheduler", "runner"],
  }),
  ...allow(OperationServiceService, {
    beginOperation: ["gateway"],
    getOperation: ["gateway"],
    listOperations: ["gateway"],
    watchOperations: ["gateway"],
    cancelOperation: ["gateway"],
    giveConsent: ["gateway"],
    getQueueHealth: ["gateway"],
  }),
  ...allow(MarketServiceService, {
    searchPlugins: ["gateway"],
    getPreview: ["gateway"],
    listRegistries: ["gateway"],
    addRegistry: ["gateway"],
    removeRegistry: ["gateway"],
    listInstalls: ["gateway"],
  }),
  ...allow(PackageServiceService, { watchPackages: ["runner"], readPackage: ["runner"] }),

  // The cache
  ...allow(HttpServiceService, { fetch: ["runner"] }),
  ...allow(CacheServiceService, {
    getEntry: ["runner"],
    setEntry: ["runner"],
    invalidate: ["runner", "gateway"],
    listEntries: ["runner", "gateway"],
  }),

  // The runner
  ...allow(ReelServiceService, { watchCatalogue: ["scheduler"], renderScene: ["scheduler"] }),
  ...allow(PluginServiceService, {
    listPlugins: ["gateway", "store"],
    listInstances: ["gateway", "store"],
    watchPlugins: ["gateway"],
    watchInstanceHealth: ["gateway"],
    getInstanceLog: ["gateway"],
    pushInput: ["gateway"],
    tryPlugin: ["gateway", "store"],
  }),
  ...allow(SchemaServiceService, { getSchemas: ["store"], reviewDrafts: ["store"] }),
  ...allow(VettingServiceService, { vetPackage: ["store"], awaitPackages: ["store"] }),
  ...allow(FontServiceService, { watchFonts: ["gateway"], vetFont: ["store"], previewFont: ["gateway"] }),
  ...allow(ThumbnailServiceService, { drawUpload: ["gateway"], drawPluginIcon: ["gateway"] }),
  ...allow(FieldServiceService, { listFields: ["gateway"], formatFields: ["gateway"] }),

  // The scheduler
  ...allow(BroadcastServiceService, { watchBroadcast: ["display"] }),
  ...allow(OnDemandServiceService, {
    show: ["gateway"],
    clear: ["gateway"],
    skip: ["gateway"],
    getOnDemand: ["gateway"],
    watchOnDemand: ["gateway"],
    listModes: ["gateway"],
    watchModes: ["gateway"],
    listHistory: ["gateway"],
  }),
  ...allow(HoursServiceService, { previewHours: ["gateway"] }),
  ...allow(LeaseServiceService, { takeLease: ["gateway"], renewLease: ["gateway"], releaseLease: ["gateway"] }),
  ...allow(TimedRequestServiceService, {
    addTimedRequest: ["gateway"],
    listTimedRequests: ["gateway"],
    removeTimedRequest: ["gateway"],
  }),
  ...allow(NotificationServiceService, {
    notify: ["gateway"],
    dismiss: ["gateway"],
    listNotifications: ["gateway"],
    watchNotifications: ["gateway"],
  }),
  ...allow(TestPatternServiceService, {
    listTestPatterns: ["gateway"],
    showTestPattern: ["gateway"],
    stopTestPattern: ["gateway"],
  }),
  ...allow(PageServiceService, { putPage: ["gateway"], listPages: ["gateway"], removePage: ["gateway"] }),
  ...allow(WallServiceService, {
    getWall: ["gateway"],
    watchWall: ["gateway"],
    identifyWall: ["gateway"],
    watchWallFrames: ["gateway"],
  }),

  // The display
  ...allow(DisplayServiceService, {
    getDisplayStatus: ["gateway"],
    watchDisplayStatus: ["gateway"],
    getFrame: ["gateway"],
    watchFrames: ["gateway"],
    putFrame: ["gateway"],
  }),
]);

/** It does not compile unless every method of the contract is named. */
function allow<C extends Contract>(contract: C, callers: Record<keyof C, Callers>): [string, Callers][] {
  return Object.entries(contract).map(([name, { path }]) => [path, callers[name as keyof C]]);
}
