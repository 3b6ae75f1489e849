import { Code, NativeSelect, NumberInput, SimpleGrid, Text, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { type ReactNode, useId, useState } from "react";
import type { NewEnrolmentReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { DialogForm } from "../../ui/dialog-form.js";
import { NewTokenShown } from "../../ui/new-token-shown.js";
import { GROUP_NAME_INPUT } from "../groups/group-name.js";
import { useTopic } from "../use-topic.js";

export const ENROLMENTS = "/enrolments";

const LIVES = [
  { value: "1", label: "An hour" },
  { value: "24", label: "A day" },
  { value: "168", label: "A week" },
  { value: "720", label: "30 days" },
  { value: "8760", label: "A year" },
];

interface NewEnrolmentDialogProps {
  readonly firstGroup: string;
  readonly onClose: () => void;
}

export function NewEnrolmentDialog({ firstGroup, onClose }: NewEnrolmentDialogProps): ReactNode {
  const listId = useId();
  const groups = useTopic("groups").data?.groups ?? [];
  const [group, setGroup] = useInputState(firstGroup);
  const [uses, setUses] = useState<number | string>(1);
  const [hours, setHours] = useInputState("168");
  const make = useAction(
    () =>
      callApi<NewEnrolmentReply>("POST", ENROLMENTS, { group, uses: Number(uses), expires_in: Number(hours) * 3600 }),
    { refreshes: [ENROLMENTS], showsProblem: true },
  );
  if (make.data) {
    return (
      <NewTokenShown title={`The token for ${make.data.group}`} token={make.data.token} onClose={onClose}>
        <HowToJoin token={make.data.token} />
      </NewTokenShown>
    );
  }
  return (
    <DialogForm title="New enrolment token" verb="Make token" action={make} onClose={onClose}>
      <TextInput
        {...GROUP_NAME_INPUT}
        label="Group"
        description="One that you have, or a new name"
        list={listId}
        data-autofocus
        value={group}
        onChange={setGroup}
      />
      <datalist id={listId}>
        {groups.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <SimpleGrid cols={2} spacing="sm">
        <NumberInput
          label="How many signs"
          required
          withAsterisk={false}
          hideControls
          allowDecimal={false}
          min={1}
          value={uses}
          onChange={setUses}
        />
        <NativeSelect label="Good for" data={LIVES} value={hours} onChange={setHours} />
      </SimpleGrid>
    </DialogForm>
  );
}

function HowToJoin({ token }: { readonly token: string }): ReactNode {
  const grpc = useTopic("health").data?.grpc;
  if (!grpc) return null;
  const url = `${grpc.tls ? "grpcs" : "grpc"}://${location.hostname}:${grpc.port}`;
  return (
    <>
      <Text size="sm">
        Enter it on each sign's Fleet page, with this hub's address. Or add this to the sign's config.json:
      </Text>
      <Code block style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
        {`"fleet": ${JSON.stringify({ url, token }, undefined, 2)}`}
      </Code>
      <Text size="sm" c="dimmed">
        Change the address if the signs reach this hub by another name, or through a proxy.
      </Text>
    </>
  );
}
