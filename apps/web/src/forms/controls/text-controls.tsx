import { Input, TagsInput } from "@mantine/core";
import { type ReactNode, useId } from "react";
import { type ControlProps, useForm } from "../form-context.js";
import classes from "../form.module.css";
import { itemsOf, textOf } from "../model/json.js";
import type { Rule } from "../model/rule.js";
import { useControl, useTyping } from "./use-control.js";

/** The browser's own pickers, and the values that each can show. One of another form is edited as text. */
const PICKERS = [
  { type: "date", names: ["date", "date-picker"], shows: /^(\d{4,}-\d\d-\d\d)?$/ },
  { type: "time", names: ["time", "time-picker"], shows: /^(\d\d:\d\d(:\d\d)?)?$/ },
  { type: "datetime-local", names: ["date-time"], shows: /^(\d{4,}-\d\d-\d\dT\d\d:\d\d(:\d\d)?)?$/ },
];

const KEYBOARDS = new Map<string | undefined, "url" | "email">([
  ["uri", "url"],
  ["hostname", "url"],
  ["email", "email"],
]);

export function TextControl(props: ControlProps): ReactNode {
  const { rule, value } = props.field;
  const { set, input } = useControl(props);
  const listId = useId();
  const text = textOf(value);
  // An address with a default cannot be left empty, and one that is emptied goes back to it.
  const typing = useTyping(text, (typed) => set(typed === "" && rule.textFormat === "uri" ? undefined : typed));
  if (rule.widget === "textarea") {
    return <Input component="textarea" multiline rows={4} {...input} {...typing} />;
  }
  const picker = PICKERS.find(
    ({ names, shows }) => names.some((name) => name === rule.textFormat || name === rule.widget) && shows.test(text),
  );
  const suggestions = suggestionsFor(rule);
  return (
    <>
      <Input
        {...input}
        {...typing}
        type={picker?.type ?? "text"}
        inputMode={KEYBOARDS.get(rule.textFormat)}
        autoCapitalize="off"
        spellCheck={false}
        placeholder={rule.textFormat === "uri" ? textOf(rule.default) || "https://" : undefined}
        list={suggestions && listId}
      />
      {suggestions && (
        <datalist id={listId}>
          {suggestions.map((suggestion, index) => (
            <option key={index} value={suggestion} />
          ))}
        </datalist>
      )}
    </>
  );
}

function suggestionsFor({ textFormat, widget, examples }: Rule): readonly string[] | undefined {
  const isZone = textFormat === "timezone" || widget === "timezone-selector";
  return isZone ? Intl.supportedValuesOf("timeZone") : examples?.map(textOf);
}

export function TagsControl(props: ControlProps): ReactNode {
  const { label, rule, value, children } = props.field;
  const { set, input } = useControl(props);
  const { problems } = useForm();
  const faulty = children.find(({ key }) => problems.has(key));
  return (
    <TagsInput
      {...input}
      aria-label={label}
      error={faulty ? `${textOf(faulty.value)}: ${problems.get(faulty.key) ?? ""}` : input.error}
      value={itemsOf(value).map(textOf)}
      onChange={set}
      maxTags={rule.maxItems}
      allowDuplicates={!rule.uniqueItems}
      placeholder="Type, then Enter"
    />
  );
}

/** For a setting whose schema says too little for any other control. What is not JSON is taken as text. */
export function JsonControl(props: ControlProps): ReactNode {
  const { value } = props.field;
  const { set, input } = useControl(props);
  const typing = useTyping(value === undefined ? "" : JSON.stringify(value, undefined, 2), (text) => set(read(text)));
  const rows = Math.min(typing.value.split("\n").length, 12);
  return (
    <Input
      component="textarea"
      multiline
      rows={rows}
      spellCheck={false}
      placeholder="JSON"
      classNames={{ input: classes.code }}
      {...input}
      {...typing}
    />
  );
}

function read(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text.trim() === "" ? undefined : text;
  }
}
