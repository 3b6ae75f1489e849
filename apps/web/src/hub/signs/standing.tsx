import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import type { FleetSignReply, SignCounts } from "@glowsign/api";
import { Shares, State } from "../parts/shares.js";

const HEALTH = {
  ok: { tone: "good", label: "Online" },
  failing: { tone: "bad", label: "Failing" },
  unknown: { tone: "quiet", label: "Offline" },
} as const;

const DRIFT = {
  none: { color: "gray", label: "Up to date" },
  behind: { color: "amber", label: "Behind" },
  rejected: { color: "red", label: "Rejected" },
} as const;

export function Health({ sign }: { readonly sign: FleetSignReply }): ReactNode {
  const { tone, label } = HEALTH[sign.health];
  return <State tone={tone}>{label}</State>;
}

export function Drift({ sign }: { readonly sign: FleetSignReply }): ReactNode {
  const { color, label } = DRIFT[sign.drift];
  return <Badge color={color}>{label}</Badge>;
}

export function HealthShares({ counts: { total, online, failing } }: { readonly counts: SignCounts }): ReactNode {
  return (
    <Shares
      shares={[
        { count: online - failing, label: "well", tone: "good" },
        { count: failing, label: "failing", tone: "bad" },
        { count: total - online, label: "offline", tone: "quiet" },
      ]}
    />
  );
}
