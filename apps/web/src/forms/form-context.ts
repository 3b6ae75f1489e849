import { createContext, use } from "react";
import { allFields, type Field } from "./model/field.js";
import type { Problems } from "./model/problems.js";

export interface FormState {
  /** Those that are to be shown. */
  readonly problems: Problems;
  /** Undefined puts the field back to its default. */
  readonly change: (field: Field, value: unknown) => void;
  readonly pickVariant: (field: Field, index: number) => void;
}

export const FormContext = createContext<FormState | undefined>(undefined);

export function useForm(): FormState {
  const form = use(FormContext);
  if (!form) throw new Error("A field has to be inside a SchemaForm.");
  return form;
}

export function hasProblem(fields: readonly Field[], problems: Problems): boolean {
  return problems.size > 0 && fields.some((field) => [...allFields(field)].some(({ key }) => problems.has(key)));
}

export interface ControlProps {
  readonly field: Field;
  /** For a control that has no label of its own beside it. */
  readonly name?: string;
}
