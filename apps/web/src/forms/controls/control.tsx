import { NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { type ControlProps, useForm } from "../form-context.js";
import type { Field } from "../model/field.js";
import { variantLabel } from "../model/variants.js";
import { ChoiceControl, SwitchControl } from "./choice-controls.js";
import { ColorControl } from "./color-control.js";
import { NumberControl } from "./number-control.js";
import { SecretControl } from "./secret-control.js";
import { JsonControl, TagsControl, TextControl } from "./text-controls.js";
import { UploadControl } from "./upload-control.js";

const CONTROLS: Partial<Record<Field["kind"], (props: ControlProps) => ReactNode>> = {
  switch: SwitchControl,
  number: NumberControl,
  text: TextControl,
  choice: ChoiceControl,
  color: ColorControl,
  secret: SecretControl,
  upload: UploadControl,
  tags: TagsControl,
};

/** The control of a field that holds one value. */
export function Control(props: ControlProps): ReactNode {
  const Chosen = CONTROLS[props.field.kind] ?? JsonControl;
  return <Chosen {...props} />;
}

export function VariantPicker({ field }: ControlProps): ReactNode {
  const { pickVariant } = useForm();
  return (
    <NativeSelect
      aria-label={`Kind of ${field.label}`}
      data={field.variants.map((variant, index) => ({ value: String(index), label: variantLabel(variant, index) }))}
      value={String(field.variantIndex)}
      onChange={({ currentTarget }) => pickVariant(field, Number(currentTarget.value))}
    />
  );
}
