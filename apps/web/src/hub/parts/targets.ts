// A command or an entry of the audit trail is about `all`, `group:NAME`, `sign:ID`, `account:NAME` or `token:NAME`.
import type { FleetSignsReply } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { withQuery } from "../../api/with-query.js";
import { groupPath, signPath } from "../addresses.js";

export interface NamedTarget {
  readonly name: string;
  /** Its page, if it has one. */
  readonly href?: string;
}

function partsOf(target: string): { kind: string; key: string } {
  const [kind = "", ...rest] = target.split(":");
  return { kind, key: rest.join(":") };
}

/** Gives what names these targets. All the signs among them are looked up in one request. */
export function useTargetNames(targets: readonly string[]): (target: string) => NamedTarget {
  const ids = [...new Set(targets)].map(partsOf).flatMap(({ kind, key }) => (kind === "sign" ? [key] : []));
  const path = withQuery("/signs", { ids: ids.sort().join(","), limit: ids.length });
  const signs = useApi<FleetSignsReply>(path, { enabled: ids.length > 0, keepPrevious: true }).data?.signs;
  return (target) => {
    const { kind, key } = partsOf(target);
    if (kind === "all") return { name: "all signs" };
    if (kind === "group") return { name: key, href: groupPath(key) };
    if (kind !== "sign") return { name: key };
    const sign = signs?.find(({ id }) => id === key);
    return sign ? { name: sign.name, href: signPath(key) } : { name: key };
  };
}
