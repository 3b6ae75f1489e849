import type { SettingsProblem } from "glowsign/sdk";
import { type Status, status } from "@glowsign/status";

const MOST_NAMED = 5;

/** The message of a required setting that is left out. */
export const IS_REQUIRED = "is required";

/** One failure for all that is wrong with an instance's settings. Each problem's message follows its field's name. */
export function invalidSettings(problems: readonly SettingsProblem[]): Status {
  const lines = [...new Set(problems.map(describeProblem))];
  const more = lines.length > MOST_NAMED ? `; and ${lines.length - MOST_NAMED} more` : "";
  const message = `The settings are not valid: ${lines.slice(0, MOST_NAMED).join("; ")}${more}.`;
  return status("INVALID_ARGUMENT", "INVALID_SETTINGS", message, {
    hint: "Correct them. The plugin starts as soon as they are saved.",
  });
}

export function describeProblem({ field, message }: SettingsProblem): string {
  const text = message.replace(/\.$/, "");
  if (field === "") return text;
  // A plugin's `validate` may answer with a sentence of its own.
  return /^[a-z]/.test(text) ? `"${field}" ${text}` : `"${field}": ${text}`;
}
