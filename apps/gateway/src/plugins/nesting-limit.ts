import * as z from "zod";

const MOST_LEVELS = 64;

/** For JSON of any shape. `JSON.stringify` overflows the stack on much less than `JSON.parse` accepts. */
export const notTooDeep = z.refine((value) => isWithinDepth(value, MOST_LEVELS), {
  error: `The limit is ${MOST_LEVELS} levels of nesting`,
});

function isWithinDepth(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((member) => isWithinDepth(member, levels - 1));
}
