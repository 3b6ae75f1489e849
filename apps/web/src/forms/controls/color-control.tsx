import { Input } from "@mantine/core";
import type { ReactNode } from "react";
import { parseColor } from "@glowsign/sdk-color";
import type { ControlProps } from "../form-context.js";
import classes from "../form.module.css";
import { textOf } from "../model/json.js";
import { typesOf } from "../model/variants.js";
import { useControl, useTyping } from "./use-control.js";

/** Text, or a list of red, green and blue. Either way a name or a hex code can be typed. */
export function ColorControl(props: ControlProps): ReactNode {
  const { label, rule, value } = props.field;
  const { set, input } = useControl(props);
  const isList = typesOf(rule)[0] === "array";
  const enter = (text: string): void => {
    const channels = text.includes(",") ? parseColor(text.split(",").map(Number)) : parseColor(text.trim());
    set(text === "" ? undefined : isList ? (channels?.slice(0, 3) ?? text) : text);
  };
  const hex = hexOf(value);
  const typing = useTyping(Array.isArray(value) && hex ? hex : textOf(value), enter);
  return (
    <Input
      {...input}
      {...typing}
      autoCapitalize="off"
      spellCheck={false}
      placeholder={hexOf(rule.default) ?? "#rrggbb"}
      classNames={{ input: classes.code }}
      leftSectionPointerEvents="all"
      leftSection={
        <input
          type="color"
          aria-label={`Pick ${label}`}
          className={classes.swatch}
          data-empty={hex === undefined || undefined}
          disabled={input.disabled}
          value={hex ?? "#ffffff"}
          onChange={({ currentTarget }) => enter(currentTarget.value)}
        />
      }
    />
  );
}

function hexOf(color: unknown): string | undefined {
  const channels = parseColor(color)?.slice(0, 3);
  return channels && `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}
