// Controls with no Save button. Each shows what the user chose until `onSave` has settled, and then `value` again.
import {
  NativeSelect,
  type NativeSelectProps,
  NumberInput,
  type NumberInputProps,
  Slider,
  Switch,
  type SwitchProps,
} from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import classes from "./ui.module.css";

/** So that a run of key presses or clicks is one save. */
const SETTLE_MS = 300;

interface Instant<T> {
  readonly value: T;
  /** It tells the user of a failure itself, as an action's `mutateAsync` does. */
  readonly onSave: (value: T) => Promise<unknown>;
}

interface InstantState<T> {
  readonly shown: T;
  readonly edit: (value: T) => void;
  readonly save: (value: T) => void;
}

export function useInstant<T>({ value, onSave }: Instant<T>): InstantState<T> {
  const [draft, setDraft] = useState<{ readonly value: T }>();
  return {
    shown: draft ? draft.value : value,
    edit: (next) => setDraft({ value: next }),
    save: (next) => {
      const saving = { value: next };
      const settle = (): void => setDraft((latest) => (latest === saving ? undefined : latest));
      setDraft(saving);
      onSave(next).then(settle, settle);
    },
  };
}

export function InstantSwitch({ value, onSave, ...props }: Instant<boolean> & Omit<SwitchProps, "value">): ReactNode {
  const { shown, save } = useInstant({ value, onSave });
  return <Switch size="md" {...props} checked={shown} onChange={({ currentTarget }) => save(currentTarget.checked)} />;
}

export function InstantSelect({ value, onSave, ...props }: Instant<string> & NativeSelectProps): ReactNode {
  const { shown, save } = useInstant({ value, onSave });
  return <NativeSelect {...props} value={shown} onChange={({ currentTarget }) => save(currentTarget.value)} />;
}

/** Saves on Enter, or when the focus leaves. An emptied field goes back to what it was. */
export function InstantNumber({ value, onSave, ...props }: Instant<number> & NumberInputProps): ReactNode {
  const { shown, edit, save } = useInstant<number | string>({
    value,
    onSave: (typed) => (typed === "" || Number(typed) === value ? Promise.resolve() : onSave(Number(typed))),
  });
  return (
    <NumberInput
      hideControls
      allowNegative={false}
      clampBehavior="none"
      {...props}
      value={shown}
      onChange={edit}
      onBlur={() => save(shown)}
      onKeyDown={({ key }) => key === "Enter" && save(shown)}
    />
  );
}

interface InstantSliderProps extends Instant<number> {
  readonly label: string;
  readonly min: number;
  /** The slider grows for a value that was set higher elsewhere. */
  readonly max: number;
  readonly format: (value: number) => string;
  readonly disabled?: boolean;
}

export function InstantSlider({ value, onSave, label, min, max, format, disabled }: InstantSliderProps): ReactNode {
  const { shown, edit, save } = useInstant({ value, onSave });
  const saveSoon = useDebouncedCallback(save, { delay: SETTLE_MS, flushOnUnmount: true });
  return (
    <div>
      <div className={classes.sliderLabel} aria-hidden>
        {label}
        <span>{format(shown)}</span>
      </div>
      <Slider
        thumbLabel={label}
        label={null}
        thumbSize={22}
        disabled={disabled}
        min={min}
        max={Math.max(max, value)}
        value={shown}
        onChange={edit}
        onChangeEnd={saveSoon}
      />
    </div>
  );
}
