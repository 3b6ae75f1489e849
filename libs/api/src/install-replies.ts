import type { Problem } from "./envelope.js";

export interface OperationBegunReply {
  readonly operation_id: string;
}

export interface OperationReply {
  readonly id: string;
  readonly kind: "install" | "update" | "rollback" | "uninstall";
  /** Null until a package from an address or an upload has been read. */
  readonly plugin_id: string | null;
  readonly status: "pending" | "running" | "completed" | "failed" | "cancelled";
  readonly step: string;
  /** From 0 to 100. */
  readonly progress: number;
  /** What came of it, once it has completed. */
  readonly message: string | null;
  /** Why it failed, or is being tried again. */
  readonly error: Problem | null;
  /** What it waits for consent to, at the step "consent". */
  readonly asks: readonly { readonly plugin_id: string; readonly permission: string }[];
  readonly automatic: boolean;
  readonly started_at: string;
  readonly ended_at: string | null;
}

export interface OperationsReply {
  readonly operations: readonly OperationReply[];
}

export interface OfferedPlugin {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly author: string;
  readonly category: string;
  readonly tags: readonly string[];
  readonly icon: string;
  readonly screenshots: readonly string[];
  readonly repository: string;
  readonly verified: boolean;
  /** Null if its registry does not say. */
  readonly permissions: readonly string[] | null;
  readonly versions: readonly { readonly version: string; readonly commit?: string }[];
  /** Null for a bundled plugin. */
  readonly registry: string | null;
  readonly latest_version: string | null;
  readonly installed_version: string | null;
}

export interface StoreListReply {
  readonly plugins: readonly OfferedPlugin[];
  readonly problems: readonly Problem[];
}

export interface RegistriesReply {
  readonly registries: readonly { readonly url: string }[];
}

export interface RegistryAddedReply {
  readonly url: string;
  readonly plugin_count: number;
}

export type InstallSourceKind = "git" | "package" | "registry" | "upload";

export interface UpdatesReply {
  readonly plugins: readonly {
    readonly id: string;
    readonly version: string;
    readonly source: { readonly kind: InstallSourceKind; readonly url: string | null };
    readonly commit: string | null;
    readonly content_hash: string;
    readonly permissions: readonly string[];
    readonly previous_version: string | null;
    readonly available_version: string | null;
    readonly error: Problem | null;
  }[];
  readonly checked_at: string | null;
}

export interface RedisReply {
  readonly description: string;
  readonly error: Problem | null;
}
