import { Button, Checkbox, CloseButton, Group, Stack, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { Bell, Send } from "lucide-react";
import type { ReactNode } from "react";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { ColorSwatches, MESSAGE_COLORS } from "../../ui/color-swatches.js";
import { Form } from "../../ui/form.js";
import { Section } from "../../ui/section.js";
import { useTopic } from "../use-topic.js";
import classes from "./overview.module.css";

const LONGEST_TEXT = 500;

export function Notify(): ReactNode {
  const [text, setText] = useInputState("");
  const [color, setColor] = useInputState(MESSAGE_COLORS.White);
  const [urgent, setUrgent] = useInputState(false);
  const [hold, setHold] = useInputState(false);
  const send = useAction(() => callApi("POST", "/notify", { text, color, urgent, hold }), {
    onDone: () => setText(""),
  });
  return (
    <Section title="Send a message">
      <Form onSubmit={() => send.mutate()}>
        <TextInput
          aria-label="Message"
          placeholder="Dinner is ready"
          size="md"
          required
          maxLength={LONGEST_TEXT}
          enterKeyHint="send"
          value={text}
          onChange={setText}
        />
        <ColorSwatches value={color} onChange={setColor} />
        <Group justify="space-between" align="flex-end" gap="sm">
          <Stack gap="xs">
            <Checkbox label="Keep until dismissed" checked={hold} onChange={setHold} />
            <Checkbox label="Urgent, even if dark" checked={urgent} onChange={setUrgent} />
          </Stack>
          <Button type="submit" leftSection={<Send size={15} />} loading={send.isPending}>
            Send
          </Button>
        </Group>
      </Form>
      <Notifications />
    </Section>
  );
}

function Notifications(): ReactNode {
  const notifications = useTopic("notifications").data?.notifications ?? [];
  const dismiss = useAction((id: string) => callApi("POST", "/notify/dismiss", { id }));
  if (notifications.length === 0) return null;
  return (
    <ul className={classes.notifications} aria-label="Messages">
      {notifications.map(({ id, text, on_screen, requester }) => (
        <li key={id}>
          <Bell size={16} />
          <div className={classes.words}>
            {text}
            <small>
              {on_screen ? "On the sign" : "Waiting"}, from {requester}
            </small>
          </div>
          <CloseButton size="lg" aria-label={`Dismiss ${text ?? id}`} onClick={() => dismiss.mutate(id)} />
        </li>
      ))}
    </ul>
  );
}
