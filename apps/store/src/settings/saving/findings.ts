import type { JsonPath, PlacedStatus } from "@glowsign/files";
import { formatPath } from "@glowsign/settings";
import { err, ok, type Result, type Status, status } from "@glowsign/status";

const MOST_NAMED = 5;

/** Something to say about settings that are about to be saved. */
export interface Finding {
  readonly status: PlacedStatus;
  /** Whether it stops the save. */
  readonly isError: boolean;
}

/** One failure for the errors of the first one's kind. */
export function refuseErrors(findings: readonly Finding[]): Result<void, Status> {
  const errors = findings.filter(({ isError }) => isError).map((finding) => finding.status);
  const [first] = errors;
  if (!first) return ok();
  const messages = [...new Set(errors.filter(({ reason }) => reason === first.reason).map(({ message }) => message))];
  const more = messages.length > MOST_NAMED ? [`There are ${messages.length - MOST_NAMED} more.`] : [];
  return err({ ...first, message: [...messages.slice(0, MOST_NAMED), ...more].join(" ") });
}

/** With no paths, it is not known what has changed. */
export function conflict(paths: readonly JsonPath[] = []): Status {
  const what = paths.length > 0 ? paths.slice(0, MOST_NAMED).map(formatPath).join(", ") : "the settings";
  return status("ABORTED", "SETTINGS_CONFLICT", `Someone else has changed ${what} since this page was loaded.`, {
    hint: "Load the settings again, and repeat your change.",
  });
}
