import type * as z from "zod";

type Issue = z.core.$ZodRawIssue;

const TYPE_NAMES = new Map([
  ["string", "text"],
  ["number", "a number"],
  ["int", "a whole number"],
  ["boolean", "true or false"],
  ["array", "a list"],
  ["tuple", "a list"],
]);

/** The end of a sentence about a value that zod refused: "must be at most 100". Undefined leaves zod's own words. */
export function complaintAbout(issue: Issue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? "is missing" : `must be ${TYPE_NAMES.get(issue.expected) ?? "an object"}`;
    case "invalid_value":
      return `must be one of ${issue.values.map((value) => JSON.stringify(value)).join(", ")}`;
    case "too_big":
      return `must be ${issue.inclusive === false ? "less than" : "at most"} ${issue.maximum}${unitOf(issue)}`;
    case "too_small":
      if (unitOf(issue) !== "" && issue.minimum === 1) return "must not be empty";
      return `must be ${issue.inclusive === false ? "more than" : "at least"} ${issue.minimum}${unitOf(issue)}`;
    default:
      return undefined;
  }
}

function unitOf({ origin }: Issue): string {
  return origin === "string" ? " characters long" : origin === "array" ? " items long" : "";
}
