import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import type { RolloutReply, RolloutState } from "@glowsign/api";
import { figure } from "../words.js";

const STATES: Readonly<Record<RolloutState, { readonly color: string; readonly label: string }>> = {
  running: { color: "blue", label: "Rolling out" },
  paused: { color: "amber", label: "Paused" },
  completed: { color: "green", label: "Completed" },
  "rolled-back": { color: "red", label: "Rolled back" },
  superseded: { color: "gray", label: "Superseded" },
};

export function RolloutBadge({ rollout }: { readonly rollout: RolloutReply }): ReactNode {
  const { color, label } = STATES[rollout.state];
  if (rollout.state === "completed" && rollout.failed > 0)
    return (
      <Badge color="amber">
        {label}, {figure(rollout.failed)} failed
      </Badge>
    );
  return <Badge color={color}>{label}</Badge>;
}
