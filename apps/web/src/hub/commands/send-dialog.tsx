import { Button, Group, Modal, NativeSelect, SegmentedControl, Stack, Text } from "@mantine/core";
import { useInputState, useSetState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { CommandReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { DialogForm } from "../../ui/dialog-form.js";
import { groupPath } from "../addresses.js";
import { useTopic } from "../use-topic.js";
import type { Subject } from "../wanted/subject.js";
import { counted } from "../words.js";
import { ACTIONS, type CommandAction, commandName } from "./actions.js";
import { Answers, AnswerShares } from "./answers.js";
import { bodyOf, CommandFields, FIRST_CHOICES } from "./command-fields.js";

const EXPIRIES = [
  { value: "60", label: "A minute" },
  { value: "900", label: "15 minutes" },
  { value: "3600", label: "An hour" },
  { value: "86400", label: "A day" },
];

interface SendDialogProps {
  readonly to: Subject | undefined;
  readonly onClose: () => void;
}

export function SendDialog({ to, onClose }: SendDialogProps): ReactNode {
  const groups = useTopic("groups").data?.groups ?? [];
  const [target, setTarget] = useInputState(to?.path ?? "/all");
  const [action, setAction] = useState<CommandAction>("notify");
  const [choices, choose] = useSetState(FIRST_CHOICES);
  const [expiry, setExpiry] = useInputState("60");
  // It waits for no answer: those are pushed.
  const delivery = { expires_in: Number(expiry), wait: 0 };
  const send = useAction(
    () => callApi<CommandReply>("POST", `${target}/${action}`, { ...bodyOf(action, choices), ...delivery }),
    { showsProblem: true },
  );
  if (send.data) return <Sent command={send.data} onClose={onClose} />;

  const total = groups.reduce((sum, { signs }) => sum + signs.total, 0);
  const targets = [
    { value: "/all", label: `Every group (${counted(total, "sign")})` },
    ...groups.map(({ name, signs }) => ({
      value: groupPath(name),
      label: `${name} (${counted(signs.total, "sign")})`,
    })),
  ];
  return (
    <DialogForm title={to ? `Send to ${to.name}` : "Send a command"} verb="Send" action={send} onClose={onClose}>
      <SegmentedControl<CommandAction>
        aria-label="Command"
        data={Object.entries(ACTIONS).map(([value, { label }]) => ({ value: value as CommandAction, label }))}
        value={action}
        onChange={setAction}
      />
      {!to && <NativeSelect label="To" data={targets} value={target} onChange={setTarget} />}
      <CommandFields action={action} choices={choices} onChange={choose} />
      <NativeSelect
        label="Expires after"
        description="A sign that is offline gets it if it is back by then"
        data={EXPIRIES}
        value={expiry}
        onChange={setExpiry}
      />
    </DialogForm>
  );
}

function Sent({ command, onClose }: { readonly command: CommandReply; readonly onClose: () => void }): ReactNode {
  const latest = useTopic("commands").data?.commands.find(({ id }) => id === command.id) ?? command;
  return (
    <Modal opened onClose={onClose} title={`Sent to ${counted(latest.total, "sign")}`}>
      <Stack>
        <Text fw={600}>{commandName(latest)}</Text>
        <div role="status">
          <AnswerShares command={latest} />
        </div>
        <Answers command={latest} />
        <Group justify="flex-end">
          <Button onClick={onClose} data-autofocus>
            Close
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
