import type { ArgumentMetadata, PipeTransform } from "@nestjs/common";
import type * as z from "zod";
import { complaintAbout, err, ok, type Result, type Status, status } from "@glowsign/status";
import { Refusal, type Violation } from "./refusal.js";

const MAX_ISSUES_TOLD = 5;

/** Checks a parameter against the zod schema in its decorator, where a generator of API documents can find it too. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { schema, type, data }: ArgumentMetadata): unknown {
    if (!schema) return value;
    const checked = parse(schema as z.ZodType, value);
    if (checked.isErr()) throw invalidInput(checked.error, data ?? type);
    return checked.value;
  }
}

/** `name` is what a complaint about the value as a whole calls it. */
export function checkInput<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  name: string,
): Result<z.output<Schema>, Status> {
  return parse(schema, value).mapErr((violations) => invalidInput(violations, name).failure);
}

export function invalidInput(violations: readonly Violation[], name = "request"): Refusal {
  const sentences = violations.map(({ path, message }) => `${path.join(".") || name}: ${message}.`);
  return new Refusal(status("INVALID_ARGUMENT", "INVALID_REQUEST", sentences.join(" ")), undefined, violations);
}

function parse<Schema extends z.ZodType>(schema: Schema, value: unknown): Result<z.output<Schema>, Violation[]> {
  const parsed = schema.safeParse(value, { error: inPlainWords });
  if (parsed.success) return ok(parsed.data);
  const issues = parsed.error.issues.slice(0, MAX_ISSUES_TOLD);
  return err(issues.map(({ path, message }) => ({ path: path.map(String), message: message.replace(/\.$/, "") })));
}

function inPlainWords(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "invalid_type" && issue.input === undefined) return "It is required";
  const complaint = complaintAbout(issue);
  return complaint && `It ${complaint}`;
}
