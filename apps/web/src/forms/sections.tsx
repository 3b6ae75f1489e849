import type { ReactNode } from "react";
import { Section } from "../ui/section.js";
import { withCode } from "../ui/with-code.js";
import { SwitchControl } from "./controls/choice-controls.js";
import { Fields, GroupBody } from "./fields.js";
import { Fold } from "./fold.js";
import { hasProblem, useForm } from "./form-context.js";
import classes from "./form.module.css";
import { Lockable } from "./locks.js";
import type { Field } from "./model/field.js";

/** With more groups than this, they start folded, so that the page can be taken in at a glance. */
const MOST_OPEN_GROUPS = 3;

interface FormSectionProps {
  readonly title: string;
  readonly description?: string;
  readonly fields: readonly Field[];
  /** Only its title shows, until it is opened or one of its fields has a problem. */
  readonly isFolded?: boolean;
  /** In place of a row for each field. */
  readonly children?: ReactNode;
}

/** A card of fields. */
export function FormSection({ title, description, fields, isFolded, children }: FormSectionProps): ReactNode {
  if (fields.length === 0) return null;
  const body = children ?? <Fields fields={fields} />;
  return (
    <Section title={isFolded ? undefined : title} description={description && withCode(description)}>
      <div className={classes.sectionBody}>
        {isFolded ? (
          <Fold title={title} description={description} fields={fields} isHeading>
            {body}
          </Fold>
        ) : (
          body
        )}
      </div>
    </Section>
  );
}

interface SwitchedSectionProps extends Pick<FormSectionProps, "title" | "description" | "fields"> {
  readonly enabled: Field;
}

/** A card with its switch beside the title. Its fields show while it is on, or while one has a problem. */
export function SwitchedSection({ title, description, enabled, fields }: SwitchedSectionProps): ReactNode {
  const { problems } = useForm();
  return (
    <Section
      title={title}
      description={description}
      actions={
        <Lockable field={enabled}>
          <SwitchControl field={enabled} name={title} />
        </Lockable>
      }
    >
      {(enabled.value === true || hasProblem(fields, problems)) && (
        <div className={classes.sectionBody}>
          <Fields fields={fields} />
        </div>
      )}
    </Section>
  );
}

interface SectionsProps {
  readonly fields: readonly Field[];
  /** For the first card, which has the fields that are in no group. */
  readonly title?: string;
  readonly description?: string;
}

/** A card for the loose fields, and one for each group. */
export function Sections({ fields, title = "Settings", description }: SectionsProps): ReactNode {
  const groups = fields.filter(isSection);
  const isCrowded = groups.filter((group) => !asksToFold(group)).length > MOST_OPEN_GROUPS;
  return (
    <>
      <FormSection title={title} description={description} fields={fields.filter((field) => !isSection(field))} />
      {groups.map((group) => (
        <FormSection
          key={group.key}
          title={group.label}
          description={group.rule.description}
          fields={[group]}
          isFolded={isCrowded || asksToFold(group)}
        >
          <GroupBody group={group} />
        </FormSection>
      ))}
    </>
  );
}

function asksToFold({ rule }: Field): boolean {
  return rule.collapsed ?? rule.advanced ?? false;
}

function isSection({ kind, children, variants, rule }: Field): boolean {
  return kind === "group" && children.length > 0 && variants.length === 1 && !rule.hidden;
}
