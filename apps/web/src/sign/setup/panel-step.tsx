import type { ReactNode } from "react";
import { InstantSelect } from "../../ui/instant-inputs.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { LiveLeds } from "../live-leds.js";
import type { HardwareSettings } from "../sign-settings.js";
import { useSaveSignSettings, useSignSettings } from "../use-settings.js";
import { useTopic } from "../use-topic.js";
import classes from "./setup.module.css";
import { StepButtons, StepCard, type StepProps } from "./step.js";
import { TestPatterns } from "./test-patterns.js";

const SIZES = ["32 × 16", "32 × 32", "64 × 32", "64 × 64", "80 × 40", "96 × 48", "128 × 64"];
const ADAPTERS = { "adafruit-hat": "Adafruit", "adafruit-hat-pwm": "Adafruit, PWM", regular: "Regular pinout" };
const TURNS = { normal: "Upright", "90": "Turned right", "180": "Upside down", "270": "Turned left" };

export function PanelStep(step: StepProps): ReactNode {
  const outputs = useTopic("display").data?.outputs ?? [];
  return (
    <StepCard
      index={step.index}
      title="Pick your panel"
      description="The sign is showing a test pattern. Change these until it looks like the picture here."
    >
      <LiveLeds />
      <TestPatterns />
      {outputs.map(({ name, error }) => (
        <ProblemAlert key={name} title={name} problem={error} />
      ))}
      <Loaded query={useSignSettings()}>{({ effective }) => <Panels hardware={effective.display.hardware} />}</Loaded>
      <StepButtons {...step} />
    </StepCard>
  );
}

function Panels({ hardware }: { readonly hardware: HardwareSettings }): ReactNode {
  const { mutateAsync } = useSaveSignSettings();
  const save = (patch: object): Promise<unknown> => mutateAsync({ display: { hardware: patch } });
  const saveSize = (size: string): Promise<unknown> => {
    const [cols, rows] = size.split(" × ").map(Number);
    return save({ cols, rows });
  };
  return (
    <div className={classes.fields}>
      <Choice label="Each panel" choices={SIZES} value={`${hardware.cols} × ${hardware.rows}`} onSave={saveSize} />
      <Choice
        label="Side by side"
        choices={["1", "2", "3", "4", "5", "6", "7", "8"]}
        value={String(hardware.chain_length)}
        onSave={(count) => save({ chain_length: Number(count) })}
      />
      <Choice
        label="Chains, stacked"
        choices={["1", "2", "3"]}
        value={String(hardware.parallel)}
        onSave={(count) => save({ parallel: Number(count) })}
      />
      <Choice
        label="Adapter"
        choices={ADAPTERS}
        value={hardware.hardware_mapping}
        onSave={(hardware_mapping) => save({ hardware_mapping })}
      />
      <Choice
        label="Colour order"
        choices={["RGB", "RBG", "GRB", "GBR", "BRG", "BGR"]}
        value={hardware.led_rgb_sequence}
        onSave={(led_rgb_sequence) => save({ led_rgb_sequence })}
      />
      <Choice
        label="Hung"
        choices={TURNS}
        value={String(hardware.orientation || "normal")}
        onSave={(orientation) => save({ orientation })}
      />
    </div>
  );
}

interface ChoiceProps {
  readonly label: string;
  /** The usual values, or their labels by value. One that was set elsewhere is offered too. */
  readonly choices: string[] | Readonly<Record<string, string>>;
  readonly value: string;
  readonly onSave: (value: string) => Promise<unknown>;
}

function Choice({ choices, ...props }: ChoiceProps): ReactNode {
  const data = Array.isArray(choices)
    ? choices.map((value) => ({ value, label: value }))
    : Object.entries(choices).map(([value, label]) => ({ value, label }));
  const isUsual = data.some(({ value }) => value === props.value);
  return <InstantSelect {...props} data={isUsual ? data : [...data, props.value]} />;
}
