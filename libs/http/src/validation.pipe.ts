import type { ArgumentMetadata, PipeTransform } from "@nestjs/common";
import type * as z from "zod";
import { status } from "@glowsign/status";
import { Refusal } from "./refusal.js";

const MAX_ISSUES_TOLD = 5;

/** Checks a parameter against the zod schema in its decorator, where a generator of API documents can find it too. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { schema, type, data }: ArgumentMetadata): unknown {
    if (!schema) return value;
    const parsed = (schema as z.ZodType).safeParse(value, { error: sayMissing });
    if (parsed.success) return parsed.data;
    const issues = parsed.error.issues
      .slice(0, MAX_ISSUES_TOLD)
      .map(({ path, message }) => `${path.join(".") || (data ?? type)}: ${message.replace(/\.$/, "")}.`);
    throw new Refusal(status("INVALID_ARGUMENT", "INVALID_REQUEST", issues.join(" ")));
  }
}

function sayMissing({ code, input }: z.core.$ZodRawIssue): string | undefined {
  return code === "invalid_type" && input === undefined ? "It is required" : undefined;
}
