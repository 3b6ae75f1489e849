import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { PluginIcon } from "../plugin-icon.js";
import { useTopic } from "../use-topic.js";

interface ModeIconProps {
  readonly mode: string | null;
  readonly size: number;
  /** For what comes from no plugin. */
  readonly fallback?: LucideIcon;
}

export function ModeIcon({ mode, size, fallback }: ModeIconProps): ReactNode {
  const instance = useTopic("modes").data?.modes.find(({ name }) => name === mode)?.instance ?? mode ?? "";
  const plugin = useTopic("instances").data?.[instance]?.plugin;
  return <PluginIcon plugin={plugin ?? ""} size={size} fallback={plugin ? undefined : fallback} />;
}
