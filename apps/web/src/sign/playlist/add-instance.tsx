import { Button, Modal, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import type { InstalledPlugin } from "@glowsign/api";
import { useAction } from "../../api/use-action.js";
import { Form } from "../../ui/form.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { instancePath } from "../instance-navigation.js";
import { addInstance, PluginChoices, showablePlugins } from "../plugin-choices.js";
import { SETTINGS_ROUTES } from "../use-settings.js";
import { useTopic } from "../use-topic.js";
import { freeName } from "./names.js";
import classes from "./playlist.module.css";

interface AddInstanceProps {
  /** Opens the dialog, with only that plugin if it names one. */
  readonly request: { readonly plugin?: string } | undefined;
  readonly taken: readonly string[];
  readonly onClose: () => void;
}

export function AddInstance({ request, taken, onClose }: AddInstanceProps): ReactNode {
  const installed = useTopic("plugins");
  return (
    <Modal opened={request !== undefined} onClose={onClose} title="Add to the playlist" size="44rem" xOffset="0.75rem">
      <Loaded query={installed}>
        {(reply) => (
          <AddForm plugins={showablePlugins(reply).filter(({ id }) => id === (request?.plugin ?? id))} taken={taken} />
        )}
      </Loaded>
    </Modal>
  );
}

interface AddFormProps extends Pick<AddInstanceProps, "taken"> {
  readonly plugins: readonly InstalledPlugin[];
}

function AddForm({ plugins, taken }: AddFormProps): ReactNode {
  const [, navigate] = useLocation();
  const [plugin, setPlugin] = useState(plugins.length === 1 ? plugins[0] : undefined);
  const [typedName, setTypedName] = useState<string>();
  const name = typedName ?? (plugin ? freeName(plugin.id, taken) : "");
  const add = useAction(
    (wanted: { name: string; plugin: InstalledPlugin }) => addInstance(wanted.name, wanted.plugin),
    {
      refreshes: SETTINGS_ROUTES,
      showsProblem: true,
      onDone: (_, wanted) => navigate(instancePath(wanted.name)),
    },
  );
  return (
    <Form onSubmit={() => plugin && add.mutate({ name, plugin })}>
      <PluginChoices label="Plugin" plugins={plugins} isChosen={({ id }) => id === plugin?.id} onChange={setPlugin} />
      <div className={classes.addBar}>
        <ProblemAlert problem={add.error} />
        <TextInput
          label="Name"
          description="Letters, digits, - and _"
          required
          withAsterisk={false}
          pattern="[\w\-]+"
          autoCapitalize="none"
          value={name}
          onChange={({ currentTarget }) => setTypedName(currentTarget.value)}
        />
        <Button type="submit" disabled={!plugin} loading={add.isPending}>
          Add and set up
        </Button>
      </div>
    </Form>
  );
}
