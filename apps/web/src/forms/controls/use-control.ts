import { useState } from "react";
import { type ControlProps, useForm } from "../form-context.js";

interface Control {
  readonly set: (value: unknown) => void;
  /** For Mantine's `Input`, which takes its id and its description from the row. */
  readonly input: { readonly "aria-label"?: string; readonly error: boolean; readonly disabled?: boolean };
}

export function useControl({ field, name }: ControlProps): Control {
  const { change, problems } = useForm();
  return {
    set: (value) => change(field, value),
    input: { "aria-label": name, error: problems.has(field.key), disabled: field.rule.readOnly },
  };
}

interface Typing {
  readonly value: string;
  readonly onChange: (event: { readonly currentTarget: HTMLInputElement | HTMLTextAreaElement }) => void;
  readonly onBlur: () => void;
}

/** While it has the focus, a control shows what was typed: "1." or nothing at all, not the value that it comes to. */
export function useTyping(text: string, onType: (text: string, isUnreadable: boolean) => void): Typing {
  const [typed, setTyped] = useState<string>();
  return {
    value: typed ?? text,
    onChange: ({ currentTarget: { value, validity } }) => {
      setTyped(value);
      onType(value, validity.badInput);
    },
    onBlur: () => setTyped(undefined),
  };
}
