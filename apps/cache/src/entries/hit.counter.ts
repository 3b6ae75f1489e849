import { Injectable } from "@nestjs/common";
import { counter } from "@glowsign/metrics";
import type { NamespaceUse } from "@glowsign/proto/cache";
import { Meters } from "@glowsign/service";
import { RecentMap } from "../bounds/recent-map.js";

const MAX_NAMESPACES = 1000;
const MAX_UINT32 = 2 ** 32 - 1;

/** Hits and misses since the start. */
@Injectable()
export class HitCounter {
  private readonly uses = new RecentMap<NamespaceUse>(MAX_NAMESPACES);
  private readonly totals = { hits: 0, misses: 0 };

  constructor(meters: Meters) {
    meters.add(() => [
      counter("glowsign_cache_hits_total", "Requests and look-ups that the cache answered.", this.totals.hits),
      counter(
        "glowsign_cache_misses_total",
        "Requests and look-ups that it had nothing fresh for.",
        this.totals.misses,
      ),
    ]);
  }

  count(namespace: string, outcome: "hits" | "misses"): void {
    this.totals[outcome]++;
    const use = this.uses.get(namespace) ?? { namespace, hits: 0, misses: 0 };
    this.uses.set(namespace, { ...use, [outcome]: Math.min(use[outcome] + 1, MAX_UINT32) });
  }

  list(namespace?: string): NamespaceUse[] {
    return [...this.uses.values()]
      .filter((use) => namespace === undefined || use.namespace === namespace)
      .sort((a, b) => a.namespace.localeCompare(b.namespace));
  }
}
