import { type ReactNode, type SubmitEvent, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Problem } from "@glowsign/api";
import { FormContext, type FormState } from "./form-context.js";
import classes from "./form.module.css";
import { type Lock, LocksContext, NO_LOCKS, withLockedValues } from "./locks.js";
import { rebase } from "./model/changes.js";
import { describeForm, type Field, fieldAt, type Picks } from "./model/field.js";
import type { JsonObject } from "./model/json.js";
import { findProblems, isOmission, placeRefusal } from "./model/problems.js";
import { readSchema } from "./model/rule.js";
import { convert } from "./model/variants.js";
import { Sections } from "./sections.js";
import { usePatternProblems } from "./use-pattern-problems.js";

export interface SchemaFormProps {
  /** JSON Schema draft-07, of an object. Keep it the same object between renders. */
  readonly schema: unknown;
  /** As config.json has it: with no defaults, and with masks for secrets. A secret to be cleared becomes null. */
  readonly value: JsonObject;
  readonly onChange: (value: JsonObject) => void;
  /** Called only if no field has a problem. Otherwise the first such field gets the focus. */
  readonly onSubmit?: () => void;
  /** The sign's answer to this value. It is shown at the fields that it names. */
  readonly refusal?: Problem | null;
  /** Their values are shown in the place of those of `value`, and never reach `onChange`. */
  readonly locks?: readonly Lock[];
  /** For the `form` attribute of a submit button that stands outside. */
  readonly id?: string;
  /** A layout in place of the usual one, made of `Sections`, `FormSection` and `Fields`. */
  readonly children?: (root: Field) => ReactNode;
}

/** A form for any schema. Nothing in the schema can act: its text stays text, and its patterns run in a worker. */
export function SchemaForm({ locks = NO_LOCKS, value, onChange, ...form }: SchemaFormProps): ReactNode {
  const shown = useMemo(() => withLockedValues(value, locks), [value, locks]);
  const change = (next: JsonObject): void => onChange(shown === value ? next : rebase(shown, next, value).value);
  return (
    <LocksContext value={locks}>
      <Form {...form} value={shown} onChange={change} />
    </LocksContext>
  );
}

function Form({ schema, value, onChange, onSubmit, refusal, id, children }: SchemaFormProps): ReactNode {
  const rule = useMemo(() => readSchema(schema), [schema]);
  const [picks, setPicks] = useState<Picks>(new Map());
  const [failedSubmits, setFailedSubmits] = useState(0);
  const root = useMemo(() => describeForm(rule, value, picks), [rule, value, picks]);
  const mismatches = usePatternProblems(root);
  const mistakes = new Map([...mismatches, ...findProblems(root)]);
  const shown = [...mistakes].filter(([, problem]) => failedSubmits > 0 || !isOmission(problem));
  const refused = refusal ? [...placeRefusal(root, refusal)].filter(([key]) => !mistakes.has(key)) : [];

  // An upload ends long after the render that began it.
  const latest = useRef({ root, onChange });
  useLayoutEffect(() => void (latest.current = { root, onChange }));
  const change: FormState["change"] = ({ path }, next) => {
    const field = fieldAt(latest.current.root, ...path);
    if (field) latest.current.onChange(field.withValue(next));
  };
  const pickVariant: FormState["pickVariant"] = (field, index) => {
    setPicks(new Map(picks).set(field.key, index));
    change(field, convert(field.value, field.rule, field.variants[index] ?? field.rule));
  };

  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const first = failedSubmits > 0 ? form.current?.querySelector<HTMLElement>('[aria-invalid="true"]') : undefined;
    first?.focus({ preventScroll: true });
    first?.scrollIntoView({ block: "center" });
  }, [failedSubmits]);

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    if (event.target !== form.current) return;
    setFailedSubmits(mistakes.size > 0 ? failedSubmits + 1 : 0);
    if (mistakes.size === 0) onSubmit?.();
  };

  return (
    <FormContext value={{ problems: new Map([...refused, ...shown]), change, pickVariant }}>
      <form ref={form} id={id} className={classes.form} noValidate autoComplete="off" onSubmit={submit}>
        {children ? children(root) : <Sections fields={root.children} />}
      </form>
    </FormContext>
  );
}
