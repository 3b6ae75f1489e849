import { type FieldValue, fillTemplate } from "glowsign/sdk";

/** Every field's name has an underscore, after its instance. Other words in braces are the owner's own. */
const FIELD_NAME = /(?<=\{)[^{}\s]+_[^{}\s]+(?=\})/g;
const NO_VALUE = "--";

export function fillMessage(template: string, fields: Readonly<Record<string, FieldValue>>): string {
  const values = (template.match(FIELD_NAME) ?? []).map(
    (name) => [name, (Object.hasOwn(fields, name) ? fields[name] : null) ?? NO_VALUE] as const,
  );
  return fillTemplate(template, Object.fromEntries(values)).trim();
}
