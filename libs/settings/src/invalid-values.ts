import type * as z from "zod";
import type { JsonPath } from "@glowsign/files";
import { didYouMean } from "@glowsign/status";
import { type Finding, quote } from "./finding.js";
import { describeShapes, isRecord, type Shape, shapesUnder } from "./shape.js";

/** Puts the first of zod's issues with `root` into plain words. */
export function explainError({ issues: [issue] }: z.ZodError, rootShape: Shape, root: unknown): Finding {
  if (!issue) throw new Error("zod refused a value with no reason.");
  const path = issue.path as JsonPath;
  let [shapes, value] = [[rootShape], root];
  for (const step of path) {
    shapes = shapesUnder(shapes, value, step);
    value = (value as Record<string | number, unknown> | undefined)?.[step];
  }
  return {
    reason: "INVALID_SETTING",
    path,
    complaint: complaintOf(issue, shapes, value),
    hint: hintFor(path, shapes, value),
  };
}

function complaintOf(issue: z.core.$ZodIssue, shapes: readonly Shape[], value: unknown): string {
  if (issue.code === "custom" && isRecord(value)) return issue.message;
  if (value === undefined) return `is missing, and must be ${describeShapes(shapes)}`;
  if (shapes.some((shape) => shape["x-secret"])) return `must be ${describeShapes(shapes)}`;
  const found = Array.isArray(value) ? `a list of ${value.length}` : quote(value);
  return `must be ${describeShapes(shapes)}, but it is ${found}`;
}

function hintFor(path: JsonPath, shapes: readonly Shape[], value: unknown): string | undefined {
  if (typeof value !== "string") return undefined;
  const takes = (...types: string[]): boolean => shapes.some(({ type = "" }) => types.includes(type));
  if (takes("number", "integer") && /^-?\d+(\.\d+)?$/.test(value)) return "Write it without quotes.";
  if (takes("boolean") && /^(true|false)$/.test(value)) return "Write it without quotes.";
  if (takes("array")) return "Put square brackets around a list, even one of a single item.";
  if (path.at(-1) === "timezone") return suggestTimeZone(value);
  if (path.at(-1) === "locale" && value.includes("_")) return "Write it with a hyphen, not an underscore.";
  const choices = shapes.flatMap((shape) => shape.enum ?? [shape.const]).filter((each) => typeof each === "string");
  return didYouMean(value, choices);
}

function suggestTimeZone(written: string): string | undefined {
  const zones = Intl.supportedValuesOf("timeZone");
  const city = written.trim().replaceAll(" ", "_").replace(/.*\//, "").toLowerCase();
  const zone = zones.find((each) => each.toLowerCase().endsWith(`/${city}`));
  return zone ? `Did you mean "${zone}"?` : didYouMean(written, zones);
}
