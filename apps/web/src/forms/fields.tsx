import type { ReactNode } from "react";
import { ChecksControl } from "./controls/choice-controls.js";
import { Control, VariantPicker } from "./controls/control.js";
import { ListControl } from "./controls/list-control.js";
import { MapControl } from "./controls/map-control.js";
import { Fold } from "./fold.js";
import { useForm } from "./form-context.js";
import classes from "./form.module.css";
import { Lockable } from "./locks.js";
import type { Field } from "./model/field.js";
import { Block, FieldProblem, Row } from "./row.js";

interface FieldsProps {
  readonly fields: readonly Field[];
  /** More rows. */
  readonly children?: ReactNode;
}

/** A row for each field, with the advanced ones folded away at the end. */
export function Fields({ fields, children }: FieldsProps): ReactNode {
  const { problems } = useForm();
  const shown = fields.filter(
    ({ key, kind, rule, variants }) =>
      problems.has(key) || !(rule.hidden ?? (kind === "constant" && variants.length < 2)),
  );
  const [usual, advanced] = [shown.filter(({ rule }) => !rule.advanced), shown.filter(({ rule }) => rule.advanced)];
  const rows = (list: readonly Field[]): ReactNode => list.map((field) => <AnyField key={field.key} field={field} />);
  return (
    <div className={classes.fields}>
      {rows(usual.length > 0 ? usual : advanced)}
      {children}
      {usual.length > 0 && advanced.length > 0 && (
        <Fold title="Advanced" fields={advanced}>
          <div className={classes.fields}>{rows(advanced)}</div>
        </Fold>
      )}
    </div>
  );
}

export function GroupBody({ group }: { readonly group: Field }): ReactNode {
  return (
    <>
      {group.children.length > 0 && <Fields fields={group.children} />}
      {group.rule.freeValues && (
        <Lockable field={group}>
          <MapControl field={group} />
        </Lockable>
      )}
      <FieldProblem field={group} />
    </>
  );
}

function AnyField({ field }: { readonly field: Field }): ReactNode {
  const { kind, label, rule, variants, children } = field;
  if (variants.length > 1) {
    return (
      <Lockable field={field}>
        <Block field={field} aside={<VariantPicker field={field} />}>
          {kind !== "constant" && <Inside field={field} />}
        </Block>
      </Lockable>
    );
  }
  if (kind === "group" && children.length > 0) {
    return (
      <Fold title={label} description={rule.description} fields={[field]}>
        <GroupBody group={field} />
      </Fold>
    );
  }
  return (
    <Lockable field={field}>
      {isCompound(field) ? (
        <Block field={field}>
          <Inside field={field} />
        </Block>
      ) : (
        <Row field={field}>
          <Control field={field} />
        </Row>
      )}
    </Lockable>
  );
}

export function isCompound({ kind }: Field): boolean {
  return kind === "group" || kind === "list" || kind === "checks";
}

/** A field's controls and its problem, where something else gives its label. */
export function Inside({ field }: { readonly field: Field }): ReactNode {
  if (field.kind === "group") return <GroupBody group={field} />;
  if (!isCompound(field)) {
    return (
      <Row field={field} isBare>
        <Control field={field} name={field.label} />
      </Row>
    );
  }
  return (
    <>
      {field.kind === "list" ? <ListControl field={field} /> : <ChecksControl field={field} />}
      <FieldProblem field={field} />
    </>
  );
}
