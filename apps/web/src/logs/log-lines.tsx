import { Badge } from "@mantine/core";
import { memo, type ReactNode } from "react";
import type { LogEntryReply, LogLevel } from "@glowsign/api";
import { withCode } from "../ui/with-code.js";
import classes from "./log-lines.module.css";

const LEVELS: Readonly<Record<LogLevel, { readonly label: string; readonly color: string }>> = {
  debug: { label: "Debug", color: "gray" },
  info: { label: "Info", color: "blue" },
  warn: { label: "Warning", color: "amber" },
  error: { label: "Error", color: "red" },
};

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: "medium" });
const DAY = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric" });

interface LogLinesProps {
  readonly lines: readonly LogEntryReply[];
  /** They all have the same source, so it is not named. */
  readonly isOfOne?: boolean;
}

/** The newest first, for a flush `Section`. */
export function LogLines({ lines, isOfOne }: LogLinesProps): ReactNode {
  return (
    <ol className={classes.lines} aria-label="Lines" data-of-one={isOfOne}>
      {lines.toReversed().map((line) => (
        <LogLine key={line.id} line={line} />
      ))}
    </ol>
  );
}

const LogLine = memo(function LogLine({ line }: { readonly line: LogEntryReply }): ReactNode {
  const time = new Date(line.time);
  const isToday = time.toDateString() === new Date().toDateString();
  return (
    <li className={classes.line}>
      <time dateTime={line.time}>
        {!isToday && `${DAY.format(time)}, `}
        {TIME.format(time)}
      </time>
      <Badge color={LEVELS[line.level].color}>{LEVELS[line.level].label}</Badge>
      <span className={classes.source} data-instance={line.instance !== null || undefined}>
        {line.instance ?? line.service}
      </span>
      <div className={classes.message}>
        {line.message}
        {line.hint && <div className={classes.hint}>{withCode(line.hint)}</div>}
      </div>
    </li>
  );
});
