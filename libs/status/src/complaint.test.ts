import { expect, it } from "vitest";
import * as z from "zod";
import { complaintAbout } from "./complaint.js";

it.each([
  ["is missing", z.string(), undefined],
  ["must be a whole number", z.int(), 1.5],
  ["must be an object", z.object({}), []],
  ['must be one of "on", "off"', z.enum(["on", "off"]), "On"],
  ["must be at least 1", z.number().min(1), 0],
  ["must be more than 0", z.number().positive(), 0],
  ["must be at most 2 items long", z.array(z.number()).max(2), [1, 2, 3]],
  ["must be less than 5", z.number().lt(5), 5],
  ["must not be empty", z.string().min(1), ""],
  ["must be at least 8 characters long", z.string().min(8), "short"],
])("says that a value %s", (complaint, schema, value) => {
  expect(schema.safeParse(value, { error: complaintAbout }).error?.issues[0]?.message).toBe(complaint);
});
