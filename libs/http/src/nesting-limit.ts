import * as z from "zod";

/** For JSON of any shape. `JSON.stringify` overflows the stack on much less than `JSON.parse` accepts. */
export function notTooDeep(mostLevels = 64): z.core.$ZodCheck<unknown> {
  return z.refine((value) => isWithinDepth(value, mostLevels), {
    error: `The limit is ${mostLevels} levels of nesting`,
  });
}

function isWithinDepth(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((member) => isWithinDepth(member, levels - 1));
}
