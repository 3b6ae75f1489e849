import type { ReactNode } from "react";
import { NavGroup, NavItem } from "../shell/navigation.js";
import { useMay } from "../shell/session.js";
import { HealthDot } from "./instance-health.js";
import { PluginIcon } from "./plugin-icon.js";
import { useTopic } from "./use-topic.js";

export function instancePath(name: string): string {
  return `/instances/${encodeURIComponent(name)}`;
}

/** An entry for each instance's tab, where an admin sets it up. */
export function InstanceNavigation(): ReactNode {
  const instances = Object.entries(useTopic("instances", useMay("admin")).data ?? {});
  if (!useMay("admin") || instances.length === 0) return null;
  return (
    <NavGroup label="Instances">
      {instances.map(([name, health]) => (
        <NavItem
          key={name}
          href={instancePath(name)}
          label={name}
          icon={<PluginIcon plugin={health.plugin} size={24} />}
        >
          <HealthDot health={health} />
        </NavItem>
      ))}
    </NavGroup>
  );
}
