import { Checkbox, Radio } from "@mantine/core";
import { type ReactNode, useId } from "react";
import type { InstalledPlugin, InstalledPluginsReply, SavedReply } from "@glowsign/api";
import { callApi } from "../api/call-api.js";
import { PluginIcon } from "./plugin-icon.js";
import classes from "./sign.module.css";

/** The runner has checked the manifest of a plugin that has no error. */
function manifestOf({ manifest }: InstalledPlugin): { readonly kind?: string; readonly description?: string } {
  return manifest ?? {};
}

/** Those that draw something, by name. */
export function showablePlugins({ plugins }: InstalledPluginsReply): InstalledPlugin[] {
  return plugins
    .filter((plugin) => !plugin.error && (manifestOf(plugin).kind ?? "display") === "display")
    .sort((one, other) => one.name.localeCompare(other.name));
}

/** One whose plugin has a required setting can only be saved switched off, so that is how it starts. */
export function addInstance(name: string, { id, config_schema_data }: InstalledPlugin): Promise<SavedReply> {
  const { required, properties } = (config_schema_data ?? {}) as {
    readonly required?: readonly string[];
    readonly properties?: Readonly<Record<string, { readonly default?: unknown } | undefined>>;
  };
  const needsSettings = required?.some((key) => key !== "enabled" && properties?.[key]?.default === undefined);
  const config = { ...(name !== id && { plugin: id }), ...(needsSettings && { enabled: false }) };
  return callApi("POST", "/plugins/instances", { plugin_id: name, config });
}

interface PluginChoicesProps {
  readonly label: string;
  readonly plugins: readonly InstalledPlugin[];
  /** Any number can be chosen, and not just one. */
  readonly several?: boolean;
  readonly isChosen: (plugin: InstalledPlugin) => boolean;
  readonly onChange: (plugin: InstalledPlugin, isChosen: boolean) => void;
}

export function PluginChoices({ label, plugins, several, isChosen, onChange }: PluginChoicesProps): ReactNode {
  const group = useId();
  const Mark = several ? Checkbox : Radio;
  return (
    <div className={classes.choices} role={several ? "group" : "radiogroup"} aria-label={label}>
      {plugins.map((plugin) => (
        <label key={plugin.id} className={classes.choice}>
          <PluginIcon plugin={plugin.id} size={40} />
          <span className={classes.choiceWords}>
            <strong>{plugin.name}</strong> <small>{manifestOf(plugin).description}</small>
          </span>
          <Mark
            name={group}
            checked={isChosen(plugin)}
            onChange={({ currentTarget }) => onChange(plugin, currentTarget.checked)}
          />
        </label>
      ))}
    </div>
  );
}
