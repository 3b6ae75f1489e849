import { Button, Fieldset, Group, Modal, Stack, Switch, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { Problem } from "@glowsign/api";
import { useForm } from "../../forms/form-context.js";
import { withValueAt } from "../../forms/model/changes.js";
import { type Field, fieldAt } from "../../forms/model/field.js";
import { type JsonObject, textOf } from "../../forms/model/json.js";
import { wordsOf } from "../../forms/model/wording.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { dayOf, type ScheduleKey, withDay } from "./day-hours.js";

interface DayProps {
  readonly root: Field;
  readonly weekday: string;
}

interface DayDialogProps extends DayProps {
  readonly problem: Problem | null;
  readonly onClose: () => void;
}

/** It changes the page's unsaved settings as it is typed in. */
export function DayDialog({ problem, onClose, ...day }: DayDialogProps): ReactNode {
  const { change } = useForm();
  const { root, weekday } = day;
  const makeUsual = (): void =>
    change(root, withDay(withDay(root.value, "schedule", weekday, {}), "dim_schedule", weekday, {}));
  return (
    <Modal opened onClose={onClose} title={wordsOf(weekday)}>
      <Stack>
        <Text size="sm" c="dimmed">
          A time is like 07:00, 7pm or sunset-30. Hours that end after midnight belong to the day on which they start.
        </Text>
        <DayFields {...day} part="schedule" legend="Hours" switchLabel="On this day" />
        <DayFields {...day} part="dim_schedule" legend="Dimming" switchLabel="Dimmed this day" />
        <ProblemAlert problem={problem} />
        <Group justify="space-between" gap="xs">
          <Button variant="default" onClick={makeUsual}>
            As usual
          </Button>
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Modal>
  );
}

interface DayFieldsProps extends DayProps {
  readonly part: ScheduleKey;
  readonly legend: string;
  readonly switchLabel: string;
}

function DayFields({ root, weekday, part, legend, switchLabel }: DayFieldsProps): ReactNode {
  const { change } = useForm();
  const day = dayOf(root.value, part, weekday);
  const set = (members: JsonObject): void => change(root, withDay(root.value, part, weekday, { ...day, ...members }));
  const isApplied = day.enabled !== false;
  const time = (key: string, label: string): ReactNode => (
    <TextInput
      label={label}
      disabled={!isApplied}
      placeholder={textOf(fieldAt(root, part, key)?.value)}
      value={textOf(day[key])}
      onChange={({ currentTarget }) => set({ [key]: currentTarget.value })}
    />
  );
  return (
    <Fieldset legend={legend}>
      {fieldAt(root, part, "enabled")?.value === true ? (
        <Stack gap="xs">
          <Switch
            label={switchLabel}
            checked={isApplied}
            onChange={() => set({ enabled: isApplied ? false : undefined })}
          />
          <Group grow gap="xs">
            {time("start_time", "From")}
            {time("end_time", "Until")}
          </Group>
        </Stack>
      ) : (
        <Group justify="space-between" gap="xs">
          <Text size="sm">Not in use on any day.</Text>
          <Button
            variant="default"
            size="xs"
            onClick={() => change(root, withValueAt(root.value, [part, "enabled"], true))}
          >
            Use {legend.toLowerCase()}
          </Button>
        </Group>
      )}
    </Fieldset>
  );
}
