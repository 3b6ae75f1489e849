import type { ReactNode } from "react";
import { type Field, fieldAt, fieldsBut, fieldsNamed } from "../../forms/model/field.js";
import { FieldProblem } from "../../forms/row.js";
import { Fields } from "../../forms/fields.js";
import { FormSection, Sections } from "../../forms/sections.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Beside } from "../beside.js";
import { LiveLeds } from "../live-leds.js";
import { useTopic } from "../use-topic.js";
import { SignSettingsForm } from "./sign-settings-form.js";
import { TestPatterns } from "./test-patterns.js";

const PANEL_KEYS = ["cols", "rows", "chain_length", "parallel", "orientation", "brightness"];
const PLACED_KEYS = ["hardware", "runtime", "outputs"];
const ON_THE_PLAYLIST = ["plugin_rotation_order", "vegas_scroll"];

export default function DisplayPage(): ReactNode {
  const outputs = useTopic("display").data?.outputs ?? [];
  return (
    <Page title="Display" description="The panels, and where the picture is sent.">
      {outputs.map(({ name, error }) => (
        <ProblemAlert key={name} title={`The output ${name} is failing`} problem={error} />
      ))}
      <Beside label="The sign now" picture={<LiveLeds />} more={<TestPatterns />}>
        <SignSettingsForm>{(root) => <DisplaySections display={fieldAt(root, "display") ?? root} />}</SignSettingsForm>
      </Beside>
    </Page>
  );
}

function DisplaySections({ display }: { readonly display: Field }): ReactNode {
  const hardware = fieldAt(display, "hardware") ?? display;
  const panels = fieldsNamed(hardware, PANEL_KEYS);
  return (
    <>
      <FormSection title="Panels" description={sizeOf(hardware)} fields={panels}>
        <Fields fields={panels} />
        <FieldProblem field={hardware} />
      </FormSection>
      <FormSection title="Where the picture goes" fields={fieldsNamed(display, ["outputs"])} />
      <FormSection
        title="HUB75 driver"
        description="For a panel on the Pi's pins that flickers, or shows the wrong colours or rows."
        fields={[...fieldsBut(hardware, PANEL_KEYS), ...(fieldAt(display, "runtime")?.children ?? [])]}
        isFolded
      />
      <Sections title="Picture" fields={fieldsBut(display, [...PLACED_KEYS, ...ON_THE_PLAYLIST])} />
    </>
  );
}

function sizeOf(hardware: Field): string | undefined {
  const count = (key: string): number => Number(fieldAt(hardware, key)?.value);
  const [width, height] = [count("cols") * count("chain_length"), count("rows") * count("parallel")];
  return width > 0 && height > 0 ? `Together they have ${width} × ${height} LEDs.` : undefined;
}
