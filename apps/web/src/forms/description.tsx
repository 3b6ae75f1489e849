import type { ReactNode } from "react";
import { withCode } from "../ui/with-code.js";
import classes from "./form.module.css";

export function Description({ text, id }: { readonly text?: string; readonly id?: string }): ReactNode {
  return (
    text && (
      <span id={id} className={classes.description}>
        {withCode(text)}
      </span>
    )
  );
}
