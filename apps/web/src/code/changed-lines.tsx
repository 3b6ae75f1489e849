import { Text, VisuallyHidden } from "@mantine/core";
import { Fragment, type ReactNode } from "react";
import classes from "./code.module.css";
import { JsonLine } from "./json-line.js";

const CHANGES = new Map([
  ["+", "added"],
  ["-", "removed"],
]);

export interface Hunk {
  readonly place: string;
  /** As in a patch: each begins with +, - or a space. */
  readonly lines: readonly string[];
}

export function ChangedLines({ hunks }: { readonly hunks: readonly Hunk[] }): ReactNode {
  if (hunks.length === 0) {
    return (
      <Text c="dimmed" size="sm">
        There is no difference.
      </Text>
    );
  }
  return (
    <div className={classes.differences}>
      {hunks.map(({ place, lines }) => (
        <Fragment key={place}>
          <div className={classes.place}>{place}</div>
          {lines.map((line, index) => {
            const change = CHANGES.get(line.charAt(0));
            return (
              <div key={index} className={classes.changedLine} data-change={change}>
                {change && <VisuallyHidden>{change}: </VisuallyHidden>}
                <JsonLine text={line.slice(1)} />
              </div>
            );
          })}
        </Fragment>
      ))}
    </div>
  );
}
