import { ActionIcon, Input } from "@mantine/core";
import { Undo2 } from "lucide-react";
import { type ReactNode, useId } from "react";
import { withCode } from "../ui/with-code.js";
import { Description } from "./description.js";
import { useForm } from "./form-context.js";
import classes from "./form.module.css";
import type { Field } from "./model/field.js";
import { isSame } from "./model/json.js";

interface RowProps {
  readonly field: Field;
  /** With no label, as an item of a list. */
  readonly isBare?: boolean;
  readonly children: ReactNode;
}

/** One control, with its label, its description and its problem, which a screen reader ties to it. */
export function Row({ field, isBare, children }: RowProps): ReactNode {
  const { problems } = useForm();
  const { label, rule, kind } = field;
  return (
    <Input.Wrapper
      label={isBare ? undefined : label}
      description={!isBare && rule.description && withCode(rule.description)}
      error={problems.get(field.key)}
      withAsterisk={field.isRequired && rule.default === undefined}
      errorProps={{ role: "alert" }}
      className={isBare ? classes.bareRow : classes.row}
      classNames={{ label: classes.label, description: classes.description, error: classes.problem }}
      data-kind={kind}
    >
      <div className={classes.control}>{children}</div>
      {!isBare && kind !== "switch" && kind !== "secret" && <ResetButton field={field} />}
    </Input.Wrapper>
  );
}

interface BlockProps {
  readonly field: Field;
  readonly aside?: ReactNode;
  readonly children: ReactNode;
}

/** Several controls under one label. */
export function Block({ field, aside, children }: BlockProps): ReactNode {
  const id = useId();
  return (
    <div role="group" aria-labelledby={id} className={classes.block}>
      <div className={classes.blockHead}>
        <div>
          <span id={id} className={classes.label}>
            {field.label}
          </span>
          <Description text={field.rule.description} />
        </div>
        <ResetButton field={field} />
        {aside}
      </div>
      {children}
    </div>
  );
}

/** The problem of a list or a group as a whole. It can take the focus, as no single control is at fault. */
export function FieldProblem({ field }: { readonly field: Field }): ReactNode {
  const problem = useForm().problems.get(field.key);
  return (
    problem && (
      <p role="alert" aria-invalid tabIndex={-1} className={classes.problem}>
        {problem}
      </p>
    )
  );
}

function ResetButton({ field }: { readonly field: Field }): ReactNode {
  const { change } = useForm();
  const { label, rule, kind, value, isWritten } = field;
  const hasDefault = rule.default !== undefined || kind === "list";
  // Emptying a text or a list is no reset, and an undo sign beside it would mislead.
  const isEmptyDefault = [null, "", [], {}].some((empty) => isSame(rule.default, empty));
  if (!isWritten || !hasDefault || isEmptyDefault || isSame(value, rule.default)) return null;
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size="sm"
      className={classes.reset}
      title="Use the default"
      aria-label={`Use the default for ${label}`}
      onClick={({ currentTarget }) => {
        currentTarget
          .closest(`.${classes.row}, .${classes.block}`)
          ?.querySelector<HTMLElement>("input, select")
          ?.focus();
        change(field, undefined);
      }}
    >
      <Undo2 size={14} aria-hidden />
    </ActionIcon>
  );
}
