import { structuredPatch } from "diff";
import { type ReactNode, useMemo } from "react";
import { ChangedLines } from "./changed-lines.js";

interface DifferencesProps {
  readonly before: string;
  readonly after: string;
}

/** The lines that differ, with a few around them. */
export function Differences({ before, after }: DifferencesProps): ReactNode {
  const hunks = useMemo(
    () =>
      structuredPatch("", "", before, after, "", "", { context: 3 }).hunks.map(({ newStart, lines }) => ({
        place: `Line ${newStart}`,
        lines: lines.filter((line) => !line.startsWith("\\")),
      })),
    [before, after],
  );
  return <ChangedLines hunks={hunks} />;
}
