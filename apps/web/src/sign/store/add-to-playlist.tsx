import { Button, type ButtonProps } from "@mantine/core";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { InstalledPlugin } from "@glowsign/api";
import { useAction } from "../../api/use-action.js";
import { instancePath } from "../instance-navigation.js";
import { freeName } from "../playlist/names.js";
import { addInstance, showablePlugins } from "../plugin-choices.js";
import { SETTINGS_ROUTES, useInstanceList } from "../use-settings.js";
import { useTopic } from "../use-topic.js";

/** Makes an instance and opens its tab. A plugin that draws nothing gets no button. */
export function AddToPlaylist({ pluginId, ...button }: { readonly pluginId: string } & ButtonProps): ReactNode {
  const [, navigate] = useLocation();
  const installed = useTopic("plugins").data;
  const taken = useInstanceList().data?.instances.map(({ name }) => name);
  const add = useAction(({ name, plugin }: { name: string; plugin: InstalledPlugin }) => addInstance(name, plugin), {
    refreshes: SETTINGS_ROUTES,
    onDone: (_, { name }) => navigate(instancePath(name)),
  });
  const plugin = installed && showablePlugins(installed).find(({ id }) => id === pluginId);
  if (!plugin || !taken) return null;
  return (
    <Button {...button} loading={add.isPending} onClick={() => add.mutate({ name: freeName(pluginId, taken), plugin })}>
      Add to playlist
    </Button>
  );
}
