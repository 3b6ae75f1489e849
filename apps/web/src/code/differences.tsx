import { Text, VisuallyHidden } from "@mantine/core";
import { structuredPatch } from "diff";
import { Fragment, type ReactNode, useMemo } from "react";
import classes from "./code.module.css";
import { JsonLine } from "./json-line.js";

const CHANGES = new Map([
  ["+", "added"],
  ["-", "removed"],
]);

interface DifferencesProps {
  readonly before: string;
  readonly after: string;
}

/** The lines that differ, with a few around them. */
export function Differences({ before, after }: DifferencesProps): ReactNode {
  const { hunks } = useMemo(() => structuredPatch("", "", before, after, "", "", { context: 3 }), [before, after]);
  if (hunks.length === 0) {
    return (
      <Text c="dimmed" size="sm">
        There is no difference.
      </Text>
    );
  }
  return (
    <div className={classes.differences}>
      {hunks.map(({ newStart, lines }) => (
        <Fragment key={newStart}>
          <div className={classes.place}>Line {newStart}</div>
          {lines
            .filter((line) => !line.startsWith("\\"))
            .map((line, index) => {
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
