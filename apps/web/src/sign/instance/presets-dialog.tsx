import { ActionIcon, Button, Group, Modal, Text, TextInput } from "@mantine/core";
import { Bookmark, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { PresetsReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useApi } from "../../api/use-api.js";
import type { JsonObject } from "../../forms/model/json.js";
import { confirm } from "../../ui/confirm.js";
import { dayAndTime } from "../../ui/dates.js";
import { Empty } from "../../ui/empty.js";
import { Form } from "../../ui/form.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import type { Replacement } from "./instance-actions.js";
import classes from "./instance.module.css";

const PRESETS = "/plugins/presets";

interface PresetsDialogProps {
  readonly instance: string;
  /** As they are in the form. */
  readonly settings: JsonObject;
  readonly isOpen: boolean;
  readonly onClose: () => void;
  readonly onApply: (replacement: Replacement) => void;
}

export function PresetsDialog({ instance, settings, isOpen, onClose, onApply }: PresetsDialogProps): ReactNode {
  const [newName, setNewName] = useState("");
  const path = `${PRESETS}?plugin_id=${encodeURIComponent(instance)}`;
  const query = useApi<PresetsReply>(path, { enabled: isOpen });
  const add = useAction(
    () => callApi("POST", PRESETS, { plugin_id: instance, name: newName.trim(), config: settings }),
    {
      refreshes: [PRESETS],
      showsProblem: true,
      onDone: () => setNewName(""),
    },
  );
  const remove = useAction((name: string) => callApi("DELETE", `${path}&name=${encodeURIComponent(name)}`), {
    refreshes: [PRESETS],
  });
  const apply = (name: string): void => {
    onClose();
    onApply({
      title: `Apply ${name}?`,
      action: "Apply",
      done: `${name} is applied`,
      send: () => callApi("POST", `${PRESETS}/apply`, { plugin_id: instance, name }),
    });
  };
  const askToRemove = async (name: string): Promise<void> => {
    const message = "No instance's settings change.";
    if (await confirm({ title: `Delete ${name}?`, message, action: "Delete", danger: true })) remove.mutate(name);
  };
  const isTaken = query.data?.presets.some(({ name }) => name === newName.trim());

  return (
    <Modal opened={isOpen} onClose={onClose} title="Presets">
      <Loaded query={query} height={96}>
        {({ presets }) =>
          presets.length === 0 ? (
            <Empty icon={Bookmark} title="No presets yet">
              Keep settings under a name, for any instance of this plugin. Secrets are left out.
            </Empty>
          ) : (
            <ul className={classes.presets}>
              {presets.map(({ name, saved_at }) => (
                <li key={name}>
                  <div>
                    <Text size="sm" fw={550}>
                      {name}
                    </Text>
                    <Text size="xs" c="dimmed">
                      {dayAndTime(saved_at)}
                    </Text>
                  </div>
                  <Button size="xs" variant="default" aria-label={`Apply ${name}`} onClick={() => apply(name)}>
                    Apply
                  </Button>
                  <ActionIcon
                    variant="subtle"
                    color="gray"
                    aria-label={`Delete ${name}`}
                    onClick={() => void askToRemove(name)}
                  >
                    <Trash2 size={16} />
                  </ActionIcon>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
      <Form onSubmit={() => add.mutate()}>
        <Group gap="xs" align="end" wrap="nowrap">
          <TextInput
            flex={1}
            label="Keep the form's settings as"
            required
            withAsterisk={false}
            data-autofocus
            value={newName}
            onChange={({ currentTarget }) => setNewName(currentTarget.value)}
          />
          <Button type="submit" loading={add.isPending}>
            {isTaken ? "Replace" : "Keep"}
          </Button>
        </Group>
        <ProblemAlert problem={add.error} />
      </Form>
    </Modal>
  );
}
