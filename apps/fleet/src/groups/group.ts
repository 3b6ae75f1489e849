import * as z from "zod";
import { NAME_PATTERN } from "@glowsign/settings";
import { didYouMean, type Status, status } from "@glowsign/status";

/** A revision. Its number can come again after a restore, and its `uid` cannot. */
export interface Mark {
  readonly number: number;
  readonly uid: string;
}

export interface Group {
  readonly name: string;
  readonly inForce: Mark;
  /** The highest number given out. It is above the one in force after a roll-back. */
  readonly lastNumber: number;
  /** The one that is running or paused. `candidate` is what a staged one gives the signs that it has reached. */
  readonly rollout?: { readonly id: string; readonly candidate?: Mark; readonly wave: number };
}

export const groupName = z
  .string()
  .max(64)
  .regex(NAME_PATTERN, 'A group\'s name has only letters, digits, "_" and "-"')
  .describe("The group's name.");

export function newGroup(name: string): Group {
  return { name, inForce: { number: 0, uid: "none" }, lastNumber: 0 };
}

export function markFor({ inForce, rollout }: Group, isReached: boolean): Mark {
  return (isReached ? rollout?.candidate : undefined) ?? inForce;
}

export function unknownGroup(name: string, known: Iterable<string> = []): Status {
  return status("NOT_FOUND", "GROUP_UNKNOWN", `There is no group called ${JSON.stringify(name)}.`, {
    hint: didYouMean(name, known) ?? "A group is made by its first enrolment token or its first settings.",
  });
}
