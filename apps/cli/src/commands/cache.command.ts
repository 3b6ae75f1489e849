import type { Command } from "commander";
import { type CacheClearedReply, type CacheReply, count, duration, size } from "@glowsign/api";
import { table, tableOr } from "../terminal/text.js";
import { addCommand, addSignCommand, askSign, type SignOptions } from "./command-parts.js";

export function addCacheCommand(program: Command): void {
  const cache = addCommand(program, "cache", {
    description: "Look into the cache, or empty it",
    examples: ["cache list"],
  });

  addSignCommand(cache, "list [namespace]", {
    description: "List the cache's entries and hit rates",
    examples: ["cache list", "cache list http --json"],
  }).action((namespace: string | undefined, options: SignOptions) =>
    askSign(options, (sign) => sign.get<CacheReply>("/cache", { namespace }), describe),
  );

  addSignCommand(cache, "clear [namespace]", {
    description: "Remove every entry, or those of one namespace",
    examples: ["cache clear", "cache clear http"],
  }).action((namespace: string | undefined, options: SignOptions) =>
    askSign(
      options,
      (sign) => sign.post<CacheClearedReply>("/cache/clear", { namespace }),
      (cleared) => `Removed ${count(cleared.count, "entry", "entries")}.`,
    ),
  );
}

function describe({ entries, namespaces }: CacheReply): string {
  const entryRows = entries.map(({ namespace, tier, size_bytes, expires_at, label }) => [
    namespace,
    tier,
    size(size_bytes),
    expiry(expires_at),
    label,
  ]);
  const useRows = namespaces.map(({ namespace, hits, misses, hit_rate }) => [
    namespace,
    `${hits}`,
    `${misses}`,
    hit_rate === null ? "-" : `${Math.round(hit_rate * 100)}%`,
  ]);
  return [
    tableOr("There are no entries.", ["Namespace", "Tier", "Size", "Expires", "Entry"], entryRows),
    ...(namespaces.length > 0 ? [table(useRows, { head: ["Namespace", "Hits", "Misses", "Hit rate"] })] : []),
  ].join("\n\n");
}

function expiry(time: string | null): string {
  if (time === null) return "never";
  const seconds = (Date.parse(time) - Date.now()) / 1000;
  return seconds > 0 ? `in ${duration(seconds)}` : "expired";
}
