import { type LucideIcon, Puzzle } from "lucide-react";
import { type ReactNode, useState } from "react";
import { pluginIconPath } from "@glowsign/api";
import { apiUrl } from "../api/site.js";
import classes from "./sign.module.css";
import { useTopic } from "./use-topic.js";

interface PluginIconProps {
  readonly plugin: string;
  readonly size?: number;
  /** In place of an icon that it does not have. */
  readonly fallback?: LucideIcon;
}

/** An installed plugin's icon, on a dark tile as the sign would show it. The runner draws it, so it is only pixels. */
export function PluginIcon({ plugin, size = 36, fallback: Fallback = Puzzle }: PluginIconProps): ReactNode {
  const installed = useTopic("plugins").data?.plugins.find(({ id }) => id === plugin);
  const [brokenUrl, setBrokenUrl] = useState<string>();
  const url = apiUrl(pluginIconPath(plugin));
  const hasIcon = !installed?.error && Boolean((installed?.manifest as { icon?: string } | null | undefined)?.icon);
  // A whole multiple of the nine pixels that the SDK's icons have.
  const side = Math.max(1, Math.round((size * 0.7) / 9)) * 9;
  return (
    <span className={classes.tile} style={{ width: size, height: size }}>
      {hasIcon && brokenUrl !== url ? (
        <img src={url} alt="" width={side} height={side} onError={() => setBrokenUrl(url)} />
      ) : (
        <Fallback size={size * 0.55} />
      )}
    </span>
  );
}
