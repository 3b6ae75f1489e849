import { explain, type Status } from "@glowsign/status";
import { dim, inert, red } from "./text.js";

export const EXIT_CODES = { failure: 1, usage: 2, noSign: 3, notSignedIn: 4 } as const;

/** By reason and not by code: a plugin's own request can be UNAVAILABLE too, and that is a plain failure. */
const EXIT_CODE_BY_REASON = new Map<string, number>([
  ["BAD_USAGE", EXIT_CODES.usage],
  ["SIGN_UNREACHABLE", EXIT_CODES.noSign],
  ["HUB_UNREACHABLE", EXIT_CODES.noSign],
  ["SIGN_IN_NEEDED", EXIT_CODES.notSignedIn],
  ["WRONG_TOKEN", EXIT_CODES.notSignedIn],
  ["TOO_MANY_SIGN_INS", EXIT_CODES.notSignedIn],
]);

/** The one place where a Status becomes text and an exit code. */
export function reportFailure(failure: Status): void {
  const { stderr } = process;
  stderr.write(`${red("error:", stderr)} ${inert(explain(failure))}\n`);
  if (failure.hint) stderr.write(`${dim(inert(failure.hint), stderr)}\n`);
  process.exitCode = EXIT_CODE_BY_REASON.get(failure.reason) ?? EXIT_CODES.failure;
}
