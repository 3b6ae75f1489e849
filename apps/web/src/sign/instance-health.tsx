import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import type { InstanceHealth } from "@glowsign/api";
import classes from "./sign.module.css";

const LOOKS = {
  loading: { label: "Loading", color: "blue" },
  running: { label: "Running", color: "green" },
  warning: { label: "Has warnings", color: "amber" },
  failing: { label: "Failing", color: "red" },
  disabled: { label: "Off", color: "gray" },
};

interface HealthProps {
  readonly health: InstanceHealth;
}

function standingOf({ state, warnings }: InstanceHealth): keyof typeof LOOKS {
  return state === "running" && warnings.length > 0 ? "warning" : state;
}

export function HealthBadge({ health }: HealthProps): ReactNode {
  const { label, color } = LOOKS[standingOf(health)];
  return <Badge color={color}>{label}</Badge>;
}

/** Its shape differs as well as its colour. */
export function HealthDot({ health }: HealthProps): ReactNode {
  const standing = standingOf(health);
  const { label } = LOOKS[standing];
  return <span className={classes.dot} data-standing={standing} role="img" aria-label={label} title={label} />;
}
