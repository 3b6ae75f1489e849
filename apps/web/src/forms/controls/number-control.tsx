import { Input, Slider } from "@mantine/core";
import type { ReactNode } from "react";
import type { ControlProps } from "../form-context.js";
import classes from "../form.module.css";
import { textOf } from "../model/json.js";
import { useControl, useTyping } from "./use-control.js";

/** A higher bound, such as a week in seconds, is only a guard, and is told when it is broken. */
const LARGEST_TOLD = 99_999;

export function NumberControl(props: ControlProps): ReactNode {
  const { label, rule, value } = props.field;
  const { set, input } = useControl(props);
  const typing = useTyping(textOf(value), (text, isUnreadable) => {
    // NaN is no JSON, so what cannot be read stays text, which the form then reports.
    set(isUnreadable ? "?" : text === "" ? undefined : Number(text));
  });
  const { minimum, maximum } = rule;
  const isWhole = rule.type?.includes("integer") ?? false;
  const isBounded = minimum !== undefined && maximum !== undefined;
  const hasSlider = isBounded && (rule.widget === "slider" || (minimum === 0 && maximum === 100));
  const range = isBounded && !hasSlider && maximum <= LARGEST_TOLD ? `${minimum} to ${maximum}` : "";
  return (
    <div className={classes.inline}>
      {hasSlider && (
        <Slider
          className={classes.grow}
          thumbLabel={`${label} slider`}
          label={null}
          min={minimum}
          max={maximum}
          step={rule.multipleOf ?? (isWhole ? 1 : (maximum - minimum) / 100)}
          value={typeof value === "number" ? value : minimum}
          onChange={set}
          disabled={input.disabled}
        />
      )}
      <Input
        {...input}
        {...typing}
        className={hasSlider ? classes.short : classes.grow}
        type="number"
        min={minimum}
        max={maximum}
        step={rule.multipleOf ?? (isWhole ? 1 : "any")}
        placeholder={textOf(rule.default)}
        // A wheel that scrolls the page past a focused number would change it.
        onWheel={({ currentTarget }) => currentTarget.blur()}
        rightSection={range && <span className={classes.range}>{range}</span>}
        rightSectionWidth={range ? `calc(${range.length * 0.42}rem + 1rem)` : undefined}
      />
    </div>
  );
}
