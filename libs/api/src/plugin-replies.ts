import type { Problem } from "./envelope.js";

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
