import type { ReactNode } from "react";
import classes from "./ui.module.css";

/** What stands between backticks is set as code. No other mark-up is read. */
export function withCode(text: string): ReactNode {
  return text.split(/`([^`]+)`/).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <code key={index} className={classes.code}>
        {part}
      </code>
    ),
  );
}
