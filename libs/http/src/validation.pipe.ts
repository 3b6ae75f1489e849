import type { ArgumentMetadata, PipeTransform } from "@nestjs/common";
import type * as z from "zod";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { Refusal } from "./refusal.js";

const MAX_ISSUES_TOLD = 5;

/** Checks a parameter against the zod schema in its decorator, where a generator of API documents can find it too. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { schema, type, data }: ArgumentMetadata): unknown {
    if (!schema) return value;
    const checked = checkInput(schema as z.ZodType, value, data ?? type);
    if (checked.isErr()) throw new Refusal(checked.error);
    return checked.value;
  }
}

/** `name` is what a complaint about the value as a whole calls it. */
export function checkInput<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  name: string,
): Result<z.output<Schema>, Status> {
  const parsed = schema.safeParse(value, { error: sayMissing });
  if (parsed.success) return ok(parsed.data);
  const issues = parsed.error.issues
    .slice(0, MAX_ISSUES_TOLD)
    .map(({ path, message }) => `${path.join(".") || name}: ${message.replace(/\.$/, "")}.`);
  return err(status("INVALID_ARGUMENT", "INVALID_REQUEST", issues.join(" ")));
}

function sayMissing({ code, input }: z.core.$ZodRawIssue): string | undefined {
  return code === "invalid_type" && input === undefined ? "It is required" : undefined;
}
