import { NumberInput, SimpleGrid, Switch } from "@mantine/core";
import type { ReactNode } from "react";
import type { StagesRequest } from "@glowsign/api";

const DAY_SECONDS = 86_400;

const FIELDS = [
  { name: "first", label: "Signs that go first", start: 3, min: 1 },
  { name: "wave_percent", label: "Each later wave", start: 25, min: 1, max: 100, suffix: "%" },
  { name: "soak", label: "Watch each wave for", start: 60, min: 0, max: DAY_SECONDS, suffix: " s" },
  { name: "timeout", label: "A sign is silent after", start: 300, min: 1, max: DAY_SECONDS, suffix: " s" },
  { name: "max_failure_percent", label: "Failures allowed", start: 10, min: 0, max: 99, suffix: "%" },
] as const;

const AT_FIRST: StagesRequest = Object.fromEntries(FIELDS.map(({ name, start }) => [name, start]));

interface StagesChoiceProps {
  /** Undefined for the whole group at once. */
  readonly value: StagesRequest | undefined;
  readonly onChange: (stages: StagesRequest | undefined) => void;
}

export function StagesChoice({ value, onChange }: StagesChoiceProps): ReactNode {
  return (
    <>
      <Switch
        label="Roll out in stages"
        description="A few signs first, then in waves. It rolls back by itself if they fail or go silent."
        checked={value !== undefined}
        onChange={({ currentTarget }) => onChange(currentTarget.checked ? AT_FIRST : undefined)}
      />
      {value && (
        <SimpleGrid cols={{ base: 2, xs: 3 }} spacing="sm" verticalSpacing="sm">
          {FIELDS.map(({ name, start, ...input }) => (
            <NumberInput
              key={name}
              {...input}
              required
              withAsterisk={false}
              hideControls
              allowDecimal={false}
              allowNegative={false}
              defaultValue={start}
              onValueChange={({ floatValue }) => onChange({ ...value, [name]: floatValue })}
            />
          ))}
        </SimpleGrid>
      )}
    </>
  );
}
