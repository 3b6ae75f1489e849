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
