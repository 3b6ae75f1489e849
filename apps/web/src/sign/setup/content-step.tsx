import { type ReactNode, useState } from "react";
import type { InstalledPlugin, InstanceSummary } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { freeName } from "../playlist/names.js";
import { addInstance, PluginChoices, showablePlugins } from "../plugin-choices.js";
import { SETTINGS_ROUTES, useInstanceList } from "../use-settings.js";
import { useTopic } from "../use-topic.js";
import { StepButtons, StepCard, type StepProps } from "./step.js";

export function ContentStep(step: StepProps): ReactNode {
  const [installed, list] = [useTopic("plugins"), useInstanceList()];
  return (
    <StepCard
      index={step.index}
      title="Choose what it shows"
      description="They take turns. Afterwards each has a tab of its own, for your teams, feeds or symbols."
    >
      <Loaded query={installed}>
        {(reply) => (
          <Loaded query={list}>
            {({ instances }) => <Content plugins={showablePlugins(reply)} instances={instances} step={step} />}
          </Loaded>
        )}
      </Loaded>
    </StepCard>
  );
}

interface ContentProps {
  readonly plugins: readonly InstalledPlugin[];
  readonly instances: readonly InstanceSummary[];
  readonly step: StepProps;
}

function Content({ plugins, instances, step }: ContentProps): ReactNode {
  const [changes, setChanges] = useState<ReadonlyMap<string, boolean>>(new Map());
  const isOn = ({ id }: InstalledPlugin): boolean => instances.some(({ plugin, enabled }) => plugin === id && enabled);
  const isChosen = (plugin: InstalledPlugin): boolean => changes.get(plugin.id) ?? isOn(plugin);

  // What is no longer wanted is only switched off, so that running this again loses no settings.
  const apply = async (): Promise<void> => {
    const names = instances.map(({ name }) => name);
    for (const plugin of plugins.filter((each) => isChosen(each) !== isOn(each))) {
      const own = instances.filter((instance) => instance.plugin === plugin.id);
      if (own.length === 0) await addInstance(freeName(plugin.id, names), plugin);
      for (const { name } of own)
        await callApi("POST", "/plugins/toggle", { plugin_id: name, enabled: isChosen(plugin) });
    }
  };
  const finish = useAction(apply, {
    refreshes: SETTINGS_ROUTES,
    showsProblem: true,
    done: "Your sign is set up.",
    onDone: step.onNext,
  });

  return (
    <>
      <PluginChoices
        label="Content"
        several
        plugins={plugins}
        isChosen={isChosen}
        onChange={({ id }, isWanted) => setChanges(new Map(changes).set(id, isWanted))}
      />
      <ProblemAlert problem={finish.error} />
      <StepButtons {...step} isBusy={finish.isPending} onNext={() => finish.mutate()} />
    </>
  );
}
