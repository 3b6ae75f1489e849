import { Body, Get, HttpCode, Post, Query } from "@nestjs/common";
import * as z from "zod";
import type { CacheClearedReply, CacheEntry, CacheReply } from "@glowsign/api";
import { ApiController, isoTime, isoTimeOrNull } from "@glowsign/http";
import { Tier } from "@glowsign/proto/cache";
import { CacheClient } from "@glowsign/rpc";
import type { ResultAsync, Status } from "@glowsign/status";

// Strict, so that a misspelt key does not clear everything.
const selection = z.strictObject({ namespace: z.string().min(1).optional().describe("Only this namespace.") });

const TIER_NAMES = new Map<Tier, CacheEntry["tier"]>([
  [Tier.TEMPORARY, "temporary"],
  [Tier.PERSISTENT, "persistent"],
]);

@ApiController("cache")
export class CacheController {
  constructor(private readonly cache: CacheClient) {}

  @Get()
  list(@Query({ schema: selection }) { namespace }: z.output<typeof selection>): ResultAsync<CacheReply, Status> {
    return this.cache.listEntries({ namespace }).map(({ entries, namespaces }) => ({
      entries: entries.map((entry) => ({
        namespace: entry.namespace,
        label: entry.label,
        tier: TIER_NAMES.get(entry.tier) ?? "memory",
        size_bytes: entry.sizeBytes,
        stored_at: isoTime(entry.storedEpochMs),
        expires_at: isoTimeOrNull(entry.expiresEpochMs),
      })),
      namespaces: namespaces.map(({ namespace, hits, misses }) => ({
        namespace,
        hits,
        misses,
        hit_rate: hits + misses > 0 ? hits / (hits + misses) : null,
      })),
    }));
  }

  @Post("clear")
  @HttpCode(200)
  clear(
    @Body({ schema: selection }) { namespace }: z.output<typeof selection>,
  ): ResultAsync<CacheClearedReply, Status> {
    return this.cache.invalidate({ namespace }).map(({ count }) => ({ count }));
  }
}
