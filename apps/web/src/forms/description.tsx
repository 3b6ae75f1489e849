import type { ReactNode } from "react";
import classes from "./form.module.css";

/** What stands between backticks is set as code. No other mark-up is read. */
export function withCode(text: string): ReactNode {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : <code key={index}>{part}</code>));
}

export function Description({ text, id }: { readonly text?: string; readonly id?: string }): ReactNode {
  return (
    text && (
      <span id={id} className={classes.description}>
        {withCode(text)}
      </span>
    )
  );
}
