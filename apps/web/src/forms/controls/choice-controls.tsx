import { Checkbox, Input, InputWrapperContext, SegmentedControl, Switch } from "@mantine/core";
import { ChevronDown } from "lucide-react";
import { type ReactNode, use } from "react";
import type { ControlProps } from "../form-context.js";
import classes from "../form.module.css";
import { isSame, itemsOf, memberOf, textOf } from "../model/json.js";
import type { Rule } from "../model/rule.js";
import { choiceLabel } from "../model/wording.js";
import { useControl } from "./use-control.js";

/** What fits side by side on a phone. */
const MOST_SEGMENTS = 4;
const MOST_SEGMENT_LETTERS = 22;

export function SwitchControl(props: ControlProps): ReactNode {
  const { set, input } = useControl(props);
  const row = use(InputWrapperContext);
  return (
    <Switch
      id={row.inputId}
      aria-describedby={row.describedBy}
      aria-label={input["aria-label"]}
      aria-invalid={input.error}
      disabled={input.disabled}
      size="md"
      checked={props.field.value === true}
      onChange={({ currentTarget }) => set(currentTarget.checked)}
    />
  );
}

export function ChoiceControl(props: ControlProps): ReactNode {
  const { label, rule, value, isRequired } = props.field;
  const { set, input } = useControl(props);
  const choices = choicesOf(rule, value);
  const data = choices.map((choice, index) => ({ value: String(index), label: choiceLabel(rule, choice) }));
  const chosen = String(choices.findIndex((choice) => isSame(choice, value)));
  const choose = (index: string): void => set(choices[Number(index)]);
  const canBeUnset = rule.default === undefined && !isRequired;
  const isShort =
    data.length <= MOST_SEGMENTS && data.map((each) => each.label).join("").length <= MOST_SEGMENT_LETTERS;

  if (
    !canBeUnset &&
    chosen !== "-1" &&
    !input.error &&
    (rule.widget === "radio" || (isShort && rule.widget !== "select"))
  ) {
    return (
      <SegmentedControl
        aria-label={label}
        fullWidth
        orientation={isShort ? "horizontal" : "vertical"}
        disabled={input.disabled}
        data={data}
        value={chosen}
        onChange={choose}
      />
    );
  }
  return (
    <Input
      {...input}
      component="select"
      pointer
      rightSection={<ChevronDown size={16} aria-hidden />}
      value={chosen}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      {(canBeUnset || chosen === "-1") && <option value="-1">{canBeUnset ? "Not set" : "Choose…"}</option>}
      {data.map((each) => (
        <option key={each.value} {...each} />
      ))}
    </Input>
  );
}

/** Of those that read alike, as 90 and "90" do, one is offered. A value that is no longer a choice still has to be shown. */
function choicesOf(rule: Rule, value: unknown): unknown[] {
  const wordsFor = (choice: unknown): string => textOf(memberOf(rule.labels, textOf(choice)) ?? choice);
  const bySpelling = new Map((rule.enum ?? []).toReversed().map((choice) => [wordsFor(choice), choice]));
  if (value !== undefined && value !== null && value !== "") bySpelling.set(wordsFor(value), value);
  const spellings = new Set([...(rule.enum ?? []).map(wordsFor), ...bySpelling.keys()]);
  return [...spellings].map((spelling) => bySpelling.get(spelling));
}

export function ChecksControl(props: ControlProps): ReactNode {
  const { rule, value } = props.field;
  const { set, input } = useControl(props);
  const items = { labels: rule.labels, ...rule.items };
  const chosen = itemsOf(value);
  const choices = [...new Set([...(items.enum ?? []), ...chosen])];
  const toggle = (choice: unknown): void => {
    const next = chosen.includes(choice) ? chosen.filter((each) => each !== choice) : [...chosen, choice];
    const usual = itemsOf(rule.default);
    // Off and on again is no change, though the order may matter to the plugin.
    set(next.length === usual.length && next.every((each) => usual.includes(each)) ? usual : next);
  };
  return (
    <div className={classes.checks}>
      {choices.map((choice, index) => (
        <Checkbox
          key={index}
          label={choiceLabel(items, choice)}
          disabled={input.disabled}
          checked={chosen.includes(choice)}
          onChange={() => toggle(choice)}
        />
      ))}
    </div>
  );
}
