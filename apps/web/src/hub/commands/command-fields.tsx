import { Checkbox, NativeSelect, Text, TextInput } from "@mantine/core";
import { type ReactNode, useId } from "react";
import type { UsageReply } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { withQuery } from "../../api/with-query.js";
import { ColorSwatches, MESSAGE_COLORS } from "../../ui/color-swatches.js";
import { daysAgo } from "../hours/days.js";
import type { CommandAction } from "./actions.js";

export const FIRST_CHOICES = { text: "", color: MESSAGE_COLORS.White, urgent: false, mode: "", duration: "" };
type Choices = typeof FIRST_CHOICES;

const DURATIONS = [
  { value: "30", label: "30 seconds" },
  { value: "300", label: "5 minutes" },
  { value: "3600", label: "An hour" },
];

export function bodyOf(action: CommandAction, { text, color, urgent, mode, duration }: Choices): object {
  const lasting = duration === "" ? {} : { duration: Number(duration) };
  if (action === "notify") return { text, color, urgent, ...lasting };
  return action === "show" ? { mode: mode.trim(), ...lasting } : {};
}

interface FieldsProps {
  readonly choices: Choices;
  readonly onChange: (changes: Partial<Choices>) => void;
}

export function CommandFields({ action, ...props }: FieldsProps & { readonly action: CommandAction }): ReactNode {
  if (action === "notify") return <MessageFields {...props} />;
  if (action === "show") return <ModeFields {...props} />;
  return (
    <Text size="sm">
      {action === "clear"
        ? "Ends what is being shown on demand, so that the playlist carries on."
        : "Takes every message off the screen, and drops those that are waiting."}
    </Text>
  );
}

function MessageFields({ choices, onChange }: FieldsProps): ReactNode {
  return (
    <>
      <TextInput
        label="Message"
        required
        withAsterisk={false}
        maxLength={500}
        data-autofocus
        value={choices.text}
        onChange={({ currentTarget }) => onChange({ text: currentTarget.value })}
      />
      <ColorSwatches value={choices.color} onChange={(color) => onChange({ color })} />
      <Checkbox
        label="Urgent: before all else, even on a dark sign"
        checked={choices.urgent}
        onChange={({ currentTarget }) => onChange({ urgent: currentTarget.checked })}
      />
      <Duration usual="Long enough to read it" endless="Until it is dismissed" choices={choices} onChange={onChange} />
    </>
  );
}

function ModeFields({ choices, onChange }: FieldsProps): ReactNode {
  const listId = useId();
  const recent = useApi<UsageReply>(withQuery("/usage", { from: daysAgo(1) })).data?.modes ?? [];
  return (
    <>
      <TextInput
        label="Mode or instance"
        required
        withAsterisk={false}
        autoCapitalize="none"
        list={listId}
        value={choices.mode}
        onChange={({ currentTarget }) => onChange({ mode: currentTarget.value })}
      />
      <datalist id={listId}>
        {/* Time that is no mode's, such as (off), is in brackets. */}
        {recent.map(({ mode }) => !mode.startsWith("(") && <option key={mode} value={mode} />)}
      </datalist>
      <Duration usual="Its usual time" endless="Until it is cleared" choices={choices} onChange={onChange} />
    </>
  );
}

interface DurationProps extends FieldsProps {
  readonly usual: string;
  readonly endless: string;
}

function Duration({ usual, endless, choices, onChange }: DurationProps): ReactNode {
  return (
    <NativeSelect
      label="On screen for"
      data={[{ value: "", label: usual }, ...DURATIONS, { value: "0", label: endless }]}
      value={choices.duration}
      onChange={({ currentTarget }) => onChange({ duration: currentTarget.value })}
    />
  );
}
