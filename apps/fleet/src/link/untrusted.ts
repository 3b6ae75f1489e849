// What a sign says is cut to size here, before anything keeps it.
import type { LogEntryReply, LogLevel } from "@glowsign/api";
import { cutShort, Failure, fromLinkFailure, type LogLine, Report } from "@glowsign/fleet-link";
import { isoTimeOrNull, textOrNull } from "@glowsign/http";
import type { SignReport } from "../signs/sign.js";

const LONGEST_NAME = 100;
const MOST_PROBLEMS = 20;
const MOST_LOG_LINES = 200;
const LONGEST_LOG_TEXT = 2000;
const LOG_LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];

/** With no control characters, which a terminal would obey. */
export function nameFrom(text: string): string {
  return cutShort(text.replace(/\p{Cc}+/gu, " ").trim(), LONGEST_NAME);
}

export function reportFrom(report: Report = Report.create()): SignReport {
  const { runningId, runningRevision, rejection, problems, width, height } = report;
  return {
    runningId: nameFrom(runningId),
    runningRevision,
    rejection: rejection && {
      wantedId: nameFrom(rejection.wantedId),
      failure: fromLinkFailure(rejection.failure ?? Failure.create()),
    },
    problems: problems.slice(0, MOST_PROBLEMS).map(({ subject, failure = Failure.create() }) => ({
      subject: nameFrom(subject),
      failure: fromLinkFailure(failure),
    })),
    width,
    height,
  };
}

export function logLinesFrom(lines: readonly LogLine[]): LogEntryReply[] {
  const cut = (text: string): string => cutShort(text, LONGEST_LOG_TEXT);
  return lines.slice(-MOST_LOG_LINES).map(({ id, epochMs, level, service, instance, message, reason, hint }) => ({
    id: nameFrom(id),
    time: isoTimeOrNull(epochMs) ?? new Date(0).toISOString(),
    level: LOG_LEVELS.find((each) => each === level) ?? "info",
    service: nameFrom(service),
    instance: textOrNull(nameFrom(instance)),
    message: cut(message),
    reason: textOrNull(nameFrom(reason)),
    hint: textOrNull(cut(hint)),
  }));
}
