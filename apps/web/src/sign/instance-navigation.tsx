import { ChevronDown, ChevronUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { NavButton, NavGroup, NavItem } from "../shell/navigation.js";
import { useMay } from "../shell/session.js";
import { HealthDot } from "./instance-health.js";
import { PluginIcon } from "./plugin-icon.js";
import { useTopic } from "./use-topic.js";

/** More would push the other pages out of sight. One that is open or failing is always listed. */
const FIRST_SHOWN = 6;

export function instancePath(name: string): string {
  return `/instances/${encodeURIComponent(name)}`;
}

/** An entry for each instance's tab, where an admin sets it up. */
export function InstanceNavigation(): ReactNode {
  const instances = Object.entries(useTopic("instances", useMay("admin")).data ?? {});
  const [location] = useLocation();
  const [showsAll, setShowsAll] = useState(false);
  if (!useMay("admin") || instances.length === 0) return null;
  const few = instances.filter(
    ([name, { state }], index) => index < FIRST_SHOWN || state === "failing" || location === instancePath(name),
  );
  const more = instances.length - few.length;
  return (
    <NavGroup label="Instances">
      {(showsAll || more < 2 ? instances : few).map(([name, health]) => (
        <NavItem
          key={name}
          href={instancePath(name)}
          label={name}
          icon={<PluginIcon plugin={health.plugin} size={24} />}
        >
          <HealthDot health={health} />
        </NavItem>
      ))}
      {more >= 2 && (
        <NavButton
          label={showsAll ? "Fewer" : `${more} more`}
          icon={showsAll ? <ChevronUp size={18} /> : <ChevronDown size={18} />}
          onClick={() => setShowsAll(!showsAll)}
        />
      )}
    </NavGroup>
  );
}
