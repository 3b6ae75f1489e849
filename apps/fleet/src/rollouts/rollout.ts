import * as z from "zod";
import type { RolloutState } from "@glowsign/api";
import type { Mark } from "../groups/group.js";

const DAY_SECONDS = 86_400;

export interface Stages {
  readonly first: number;
  readonly firstSigns?: readonly string[];
  readonly wavePercent: number;
  readonly soakMs: number;
  readonly timeoutMs: number;
  readonly maxFailurePercent: number;
}

/** How the signs that a rollout has reached are doing. */
export interface Tally {
  readonly applied: number;
  readonly failed: number;
  readonly awaited: number;
  /** All the group's signs. */
  readonly total: number;
  /** The first few. */
  readonly failures: readonly { readonly signId: string; readonly name: string; readonly message: string }[];
}

export interface Rollout {
  readonly id: string;
  readonly group: string;
  readonly from: Mark;
  readonly to: Mark;
  readonly author: string;
  /** Absent if it goes to the whole group at once. */
  readonly stages?: Stages;
  readonly state: RolloutState;
  readonly wave: number;
  /** For how long, in all, this wave has been short of signs. */
  readonly waitedMs: number;
  /** For how long it has run well without a break. */
  readonly soakedMs: number;
  readonly checkedEpochMs: number;
  readonly startedEpochMs: number;
  readonly ending?: { readonly epochMs: number; readonly outcome: string; readonly tally?: Tally };
}

export const stagesSchema = z.strictObject({
  first: z.int().min(1).default(3).describe("How many signs go first."),
  first_signs: z.array(z.string()).min(1).max(100).optional().describe("The ids of the signs that go first, instead."),
  wave_percent: z.number().positive().max(100).default(25).describe("The share of the group in each later wave."),
  soak: z.number().min(0).max(DAY_SECONDS).default(60).describe("Seconds for which a wave has to run well."),
  timeout: z.number().min(1).max(DAY_SECONDS).default(300).describe("Seconds after which a sign counts as silent."),
  max_failure_percent: z
    .number()
    .min(0)
    .lt(100)
    .default(10)
    .describe("The share of the signs reached that may fail or be silent."),
});

export function toStages(request: z.output<typeof stagesSchema>): Stages {
  return {
    first: request.first,
    firstSigns: request.first_signs,
    wavePercent: request.wave_percent,
    soakMs: request.soak * 1000,
    timeoutMs: request.timeout * 1000,
    maxFailurePercent: request.max_failure_percent,
  };
}
