/** A failure, as the API tells of it. */
export interface Problem {
  /** The name of one of gRPC's codes. */
  readonly code: string;
  readonly reason: string;
  readonly message: string;
  readonly hint: string | null;
}

export type Envelope<T> = { readonly status: "success"; readonly data: T } | ({ readonly status: "error" } & Problem);

/** How the routes that have no envelope fail. */
export interface BareFailure extends Omit<Problem, "message"> {
  readonly success: false;
  readonly error: string;
}

export interface ServiceHealth {
  readonly status: "up" | "down";
  readonly pid: number | null;
}

export interface HealthReply {
  readonly services: Readonly<Record<string, ServiceHealth>>;
}

export type SourceName = "rotation" | "vegas" | "live" | "on-demand" | "notification" | "follower" | "off" | "standby";

export interface DisplayStatusReply {
  readonly mode: string | null;
  readonly source: SourceName;
  readonly reason: string;
  /** Seconds, or null if it has no end. */
  readonly duration: number | null;
  readonly elapsed: number;
  readonly next: { readonly mode: string | null; readonly source: SourceName } | null;
  readonly brightness: number;
  readonly width: number;
  readonly height: number;
  readonly outputs: readonly { readonly name: string; readonly error: Problem | null }[];
  /** The sign was started with `--demo`, so its data is made up. */
  readonly demo: boolean;
}

export interface PushedFramesReply {
  /** How many came. */
  readonly frames: number;
}

/** Where the public gRPC API listens, on the same host. A proxy before it may differ. */
export interface GrpcStatusReply {
  readonly port: number;
  readonly tls: boolean;
}

export interface SettingsStatusReply {
  /** Why config.json is not in force, if it is not. */
  readonly error: Problem | null;
  readonly warnings: readonly Problem[];
  /** Changes whenever the config.json in force does. */
  readonly revision: string;
}

export interface InstalledPlugin {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly enabled: boolean;
  readonly bundled: boolean;
  readonly manifest: unknown;
  readonly config_schema_data: unknown;
  readonly error: Problem | null;
}

export interface InstalledPluginsReply {
  readonly plugins: readonly InstalledPlugin[];
}

/** Times are ISO 8601, here and below. */
export interface InstanceHealth {
  readonly plugin: string;
  readonly state: "loading" | "running" | "failing" | "disabled";
  readonly last_success_at: string | null;
  readonly last_error: Problem | null;
  readonly last_error_at: string | null;
  readonly failures_in_a_row: number;
  readonly cpu_ms: number;
  readonly memory_bytes: number;
  readonly requests: number;
  readonly warnings: readonly Problem[];
  /** Those that its plugin has, such as `update` and `live`. Empty until it is loaded. */
  readonly hooks: readonly string[];
}

export type InstancesReply = Readonly<Record<string, InstanceHealth>>;

export interface InstanceLogReply {
  readonly lines: readonly { readonly time: string; readonly level: string; readonly message: string }[];
}

export interface Field {
  readonly name: string;
  readonly instance: string;
  readonly value: unknown;
  readonly label: string | null;
  readonly icon: string | null;
}

export interface FieldsReply {
  readonly fields: readonly Field[];
}

export interface CacheEntry {
  readonly namespace: string;
  readonly label: string;
  readonly tier: "memory" | "temporary" | "persistent";
  readonly size_bytes: number;
  readonly stored_at: string;
  readonly expires_at: string | null;
}

export interface CacheUse {
  readonly namespace: string;
  readonly hits: number;
  readonly misses: number;
  /** From 0 to 1, or null before the first look-up. */
  readonly hit_rate: number | null;
}

export interface CacheReply {
  readonly entries: readonly CacheEntry[];
  readonly namespaces: readonly CacheUse[];
}

export interface CacheClearedReply {
  readonly count: number;
}
